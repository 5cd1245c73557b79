import type { Method } from '@/lib/atmosphere/method';
import type { Season } from '@/lib/numeric/days';
import { noiseOf, pValueOf } from '@/lib/numeric/noise';
import { annualAmplitude, fitLinear, type LinearFit, residualsOf } from '@/lib/numeric/seasonal-fit';
import { type OrMissing, round, roundToDigits } from '@/lib/numeric/statistics';
import { type StationSeries, stepVariance } from '@/lib/variables/steps';
import { type Variable, VARIABLES } from '@/lib/variables/variables';

export interface Trend {
  days: number;
  trendPerYear: number;
  /** The whole error: the noise's share and the steps'. */
  sigma: number;
  whiteNoiseSigma: number;
  stepSigma: number;
  pValue: OrMissing;
  /** NaN for one season, which cannot show it. */
  annualAmplitude: OrMissing;
  mean: number;
  /** The steps that were taken off inside these days. */
  stepCount: number;
}

/** One station's trend with its errors, the same on the map and on its page. `scratch` is as long as the values. */
export function fitTrend(
  { values, firstDay, weights, steps }: StationSeries,
  { variable, method, season }: { variable: Variable; method: Method; season: Season },
  scratch: Float32Array = new Float32Array(values.length),
): { trend: Trend; fit: LinearFit } | null {
  const applied = steps.steps.filter((step) => step.applied);
  // A field lies in memory that threads share, from which every copy is slow.
  scratch.set(values);
  const fit = fitLinear(scratch, firstDay, { stepDays: applied.map(({ day }) => day), weights });
  if (!fit) return null;
  const stepSigma =
    VARIABLES[variable].stepEffect * Math.sqrt(stepVariance(steps, (step) => fit.trendPerStep[applied.indexOf(step)]));
  const { inflation, degreesOfFreedom } =
    method === 'classic'
      ? { inflation: 1, degreesOfFreedom: Math.max(3, fit.days - 6) }
      : noiseOf(residualsOf(fit, scratch, firstDay, scratch), { degree: 1, count: fit.days });
  const sigma = Math.hypot(fit.whiteNoiseSigma * Math.sqrt(inflation), stepSigma);
  const trendPerYear = round(fit.polynomial[1], 6);
  const trend = {
    days: fit.days,
    trendPerYear,
    sigma: roundToDigits(sigma),
    // In the thesis's method the steps are unknowns of the same fit, so its white-noise error includes theirs.
    whiteNoiseSigma: roundToDigits(method === 'classic' ? sigma : fit.whiteNoiseSigma),
    stepSigma: round(stepSigma, 6),
    pValue: roundToDigits(pValueOf(trendPerYear, sigma, degreesOfFreedom), 4),
    annualAmplitude: season === 'all' ? round(annualAmplitude(fit), 4) : NaN,
    mean: round(fit.mean, 4),
    stepCount: fit.trendPerStep.filter((perStep) => Math.abs(perStep) > 1e-8).length,
  };
  return { trend, fit };
}
