import { RADIANS_PER_DEGREE } from './geodesy';
import type { Offset } from './plane';

export type Triple<T = number> = [T, T, T];

/** The plane through values at three corners. Each of its properties is a weighted sum of those values. */
export interface Triangle {
  /** For the plane's value at the origin. All are positive when the triangle encloses it. */
  valueWeights: Triple;
  northWeightsPerKm: Triple;
  eastWeightsPerKm: Triple;
  longestSideKm: number;
  smallestAngleDegrees: number;
}

const cross = (a: Offset, b: Offset): number => a.eastKm * b.northKm - a.northKm * b.eastKm;

export function enclosesOrigin(a: Offset, b: Offset, c: Offset): boolean {
  const [ab, bc, ca] = [cross(a, b), cross(b, c), cross(c, a)];
  // The origin may lie on a side, as it does in a regular grid of stations.
  const slack = 1e-9 * Math.abs(ab + bc + ca);
  return slack > 0 && (Math.min(ab, bc, ca) >= -slack || Math.max(ab, bc, ca) <= slack);
}

export function triangleOf(a: Offset, b: Offset, c: Offset): Triangle {
  const doubleArea = cross(a, b) + cross(b, c) + cross(c, a);
  const byOppositeSide = (of: (from: Offset, to: Offset) => number): Triple => [of(b, c), of(c, a), of(a, b)];
  const sides = byOppositeSide((from, to) => Math.hypot(to.northKm - from.northKm, to.eastKm - from.eastKm));
  const [, middleKm, longestSideKm] = sides.sort((x, y) => x - y);
  return {
    valueWeights: byOppositeSide((from, to) => cross(from, to) / doubleArea),
    northWeightsPerKm: byOppositeSide((from, to) => (to.eastKm - from.eastKm) / doubleArea),
    eastWeightsPerKm: byOppositeSide((from, to) => (from.northKm - to.northKm) / doubleArea),
    longestSideKm,
    smallestAngleDegrees: Math.asin(Math.abs(doubleArea) / (middleKm * longestSideKm)) / RADIANS_PER_DEGREE,
  };
}
