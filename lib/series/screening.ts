const ZTD_RANGE_MM = [500, 3000] as const;
const MAX_SIGMA_MM = 50;
const MAX_GRADIENT_MM = 10;
const PRESSURE_OFFSET_RANGE_HPA = [-100, 50] as const;
export const SLOTS_PER_DAY = 8;
export const MIN_SLOTS = 4;

/** Why something is left out. These are the keys of the counts in reports. */
export const DROPPED = {
  noZtd: 'rows with no ZTD',
  ztdRange: 'rows with a ZTD outside 500 to 3,000 mm',
  sigma: 'rows with a formal error over 50 mm',
  thinDay: 'days with epochs in fewer than 4 of their 8 three-hour slots',
  gradient: 'daily gradients longer than 10 mm',
  pressure: 'station pressures more than 50 hPa above or 100 hPa below the standard atmosphere',
} as const;

export type Counts = Record<string, number>;

export function addCount(counts: Counts, reason: string, count: number): void {
  if (count !== 0) counts[reason] = (counts[reason] ?? 0) + count;
}

/** The reason to drop a row of delays, or null. */
export function flawOfDelay(ztdMm: number, sigmaMm: number): string | null {
  if (Number.isNaN(ztdMm)) return DROPPED.noZtd;
  if (ztdMm < ZTD_RANGE_MM[0] || ztdMm > ZTD_RANGE_MM[1]) return DROPPED.ztdRange;
  return sigmaMm > MAX_SIGMA_MM ? DROPPED.sigma : null;
}

export function gradientIsTooLong(northMm: number, eastMm: number): boolean {
  return (northMm || 0) ** 2 + (eastMm || 0) ** 2 > MAX_GRADIENT_MM ** 2;
}

/** The lowest and highest believable reading of a barometer at this height. */
export function pressureRangeHpa(altitudeM: number): [number, number] {
  const standardHpa = 1013.25 * (1 - (0.0065 * altitudeM) / 288.15) ** 5.257;
  return [standardHpa + PRESSURE_OFFSET_RANGE_HPA[0], standardHpa + PRESSURE_OFFSET_RANGE_HPA[1]];
}
