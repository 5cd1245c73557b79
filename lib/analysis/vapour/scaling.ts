import { fitLine, round } from '@/lib/numeric/statistics';

/** How saturation vapour pressure rises near the ground's temperatures. */
export const THEORY_PERCENT_PER_KELVIN = 7;

/** The line PWV = `pwvAt0CMm` · exp(`percentPerKelvin` / 100 · T). */
export interface Scaling {
  days: number;
  percentPerKelvin: number;
  pwvAt0CMm: number;
  r: number;
}

const FEWEST_DAYS = 10;

/** The slope of ln PWV on surface temperature. Days without positive PWV have no logarithm, and are left out. */
export function fitScaling(pwvMm: Float32Array, temperatureC: Float32Array, weights?: Float32Array): Scaling | null {
  const logarithms = new Float32Array(pwvMm.length);
  for (let i = 0; i < pwvMm.length; i++) logarithms[i] = pwvMm[i] > 0 ? Math.log(pwvMm[i]) : NaN;
  const { count, slope, intercept, r } = fitLine(temperatureC, logarithms, weights);
  if (count < FEWEST_DAYS || !Number.isFinite(slope)) return null;
  return {
    days: count,
    percentPerKelvin: round(100 * slope, 4),
    pwvAt0CMm: round(Math.exp(intercept), 4),
    r: round(r, 4),
  };
}
