const GRAVITY_M_S2 = 9.80665;
/** A thousandth or so of the vapour lies higher. */
const LEAST_TOP_HPA = 300;
/** Vapour falls off with this height. */
export const VAPOUR_SCALE_HEIGHT_KM = 2.2;

export interface Level {
  pressureHpa: number;
  vapourPressureHpa: number;
}

/** Over water, after Bolton (1980). */
export const saturationHpa = (temperatureC: number): number =>
  6.112 * Math.exp((17.67 * temperatureC) / (temperatureC + 243.5));

/** The vapour above the first level, which is the surface. NaN unless that has humidity, and humidity reaches 300 hPa. */
export function columnPwvMm(levels: readonly Level[]): number {
  const isHumid = ({ pressureHpa, vapourPressureHpa }: Level): boolean => pressureHpa > 0 && vapourPressureHpa >= 0;
  if (levels.length === 0 || !isHumid(levels[0])) return NaN;
  // Standard levels are listed even where they lie under the ground.
  const humid = levels
    .filter((level) => isHumid(level) && level.pressureHpa <= levels[0].pressureHpa)
    .sort((a, b) => b.pressureHpa - a.pressureHpa);
  if (humid.at(-1)!.pressureHpa > LEAST_TOP_HPA) return NaN;
  const specific = humid.map(({ pressureHpa: p, vapourPressureHpa: e }) => (0.622 * e) / (p - 0.378 * e));
  const layers = humid
    .slice(1)
    .map(({ pressureHpa }, i) => ((specific[i] + specific[i + 1]) / 2) * 100 * (humid[i].pressureHpa - pressureHpa));
  return layers.reduce((sum, pascals) => sum + pascals, 0) / GRAVITY_M_S2;
}

/** What carries PWV from one height to another. */
export const vapourHeightFactor = (fromM: number, toM: number): number =>
  Math.exp((fromM - toM) / 1000 / VAPOUR_SCALE_HEIGHT_KM);

/** A sonde is a reference for the stations within this. */
export const SONDE_REACH_KM = 50;
