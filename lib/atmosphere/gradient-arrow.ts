import { RADIANS_PER_DEGREE } from '@/lib/numeric/geodesy';
import { mean, type OrMissing, round, spread } from '@/lib/numeric/statistics';

/** A delay gradient. It points to where the delay is larger. */
export interface Arrow {
  northMm: number;
  eastMm: number;
}

export interface MaybeArrow {
  northMm: OrMissing;
  eastMm: OrMissing;
}

export const ARROW_DECIMALS = 4;
export const NO_ARROW: Arrow = { northMm: NaN, eastMm: NaN };

export const lengthMm = ({ northMm, eastMm }: Arrow): number => Math.hypot(northMm, eastMm);
export const plus = (a: Arrow, b: Arrow): Arrow => ({ northMm: a.northMm + b.northMm, eastMm: a.eastMm + b.eastMm });
export const minus = (a: Arrow, b: Arrow): Arrow => ({ northMm: a.northMm - b.northMm, eastMm: a.eastMm - b.eastMm });

export function roundArrow({ northMm, eastMm }: Arrow): Arrow {
  return { northMm: round(northMm, ARROW_DECIMALS), eastMm: round(eastMm, ARROW_DECIMALS) };
}

export function meanArrow(arrows: readonly Arrow[]): Arrow {
  return { northMm: mean(arrows.map((a) => a.northMm)), eastMm: mean(arrows.map((a) => a.eastMm)) };
}

export const rmsLengthMm = (arrows: readonly Arrow[]): number => Math.sqrt(mean(arrows.map((a) => lengthMm(a) ** 2)));

/** The mean of a network's arrows. */
export interface ArrowSummary extends MaybeArrow {
  stations: number;
  lengthMm: OrMissing;
  /** Clockwise from north. */
  azimuthDegrees: OrMissing;
  /** Standard deviations across stations. They are no errors of the mean. */
  northSpreadMm: OrMissing;
  eastSpreadMm: OrMissing;
  /** Of the stations' own lengths. */
  rmsMm: OrMissing;
}

export function summariseArrows(arrows: readonly Arrow[]): ArrowSummary {
  const known = arrows.filter((arrow) => !Number.isNaN(lengthMm(arrow)));
  const centre = meanArrow(known);
  return {
    stations: known.length,
    ...roundArrow(centre),
    lengthMm: round(lengthMm(centre), ARROW_DECIMALS),
    azimuthDegrees: round((Math.atan2(centre.eastMm, centre.northMm) / RADIANS_PER_DEGREE + 360) % 360, 1),
    northSpreadMm: round(spread(known.map((a) => a.northMm)), ARROW_DECIMALS),
    eastSpreadMm: round(spread(known.map((a) => a.eastMm)), ARROW_DECIMALS),
    rmsMm: round(rmsLengthMm(known), ARROW_DECIMALS),
  };
}
