import { message, type Message } from '@/lib/messages/message';

const ZTD_RANGE_MM = [500, 3000] as const;
const MAX_SIGMA_MM = 50;
const MAX_GRADIENT_MM = 10;
const PRESSURE_OFFSET_RANGE_HPA = [-100, 50] as const;

/** Why something is left out. */
export const DROPPED = {
  noZtd: message('rows-without-ztd'),
  ztdRange: message('rows-out-of-range'),
  sigma: message('rows-uncertain'),
  thinDay: message('thin-days'),
  gradient: message('long-gradients'),
  pressure: message('odd-pressures'),
};

/** The reason to drop a row of delays, or null. */
export function flawOfDelay(ztdMm: number, sigmaMm: number): Message | null {
  if (Number.isNaN(ztdMm)) return DROPPED.noZtd;
  if (ztdMm < ZTD_RANGE_MM[0] || ztdMm > ZTD_RANGE_MM[1]) return DROPPED.ztdRange;
  return sigmaMm > MAX_SIGMA_MM ? DROPPED.sigma : null;
}

export function gradientIsTooLong(northMm: number, eastMm: number): boolean {
  return (northMm || 0) ** 2 + (eastMm || 0) ** 2 > MAX_GRADIENT_MM ** 2;
}

export const standardPressureHpa = (altitudeM: number): number =>
  1013.25 * (1 - (0.0065 * altitudeM) / 288.15) ** 5.257;

/** The lowest and highest believable reading of a barometer at this height. */
export function pressureRangeHpa(altitudeM: number): [number, number] {
  const standardHpa = standardPressureHpa(altitudeM);
  return [standardHpa + PRESSURE_OFFSET_RANGE_HPA[0], standardHpa + PRESSURE_OFFSET_RANGE_HPA[1]];
}
