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
const squareKm2 = (a: Offset, b: Offset): number => (a.northKm - b.northKm) ** 2 + (a.eastKm - b.eastKm) ** 2;

export function enclosesOrigin(a: Offset, b: Offset, c: Offset): boolean {
  const ab = cross(a, b);
  const bc = cross(b, c);
  const ca = cross(c, a);
  // The origin may lie on a side, as it does in a regular grid of stations.
  const slack = 1e-9 * Math.abs(ab + bc + ca);
  return slack > 0 && (Math.min(ab, bc, ca) >= -slack || Math.max(ab, bc, ca) <= slack);
}

export function triangleOf(a: Offset, b: Offset, c: Offset): Triangle {
  const per = 1 / (cross(a, b) + cross(b, c) + cross(c, a));
  const ab = squareKm2(a, b);
  const bc = squareKm2(b, c);
  const ca = squareKm2(c, a);
  // The smallest angle lies between the two longest sides.
  const sine = 1 / Math.abs(per) / Math.sqrt(Math.max(ab * bc, bc * ca, ca * ab));
  return {
    valueWeights: [per * cross(b, c), per * cross(c, a), per * cross(a, b)],
    northWeightsPerKm: [per * (c.eastKm - b.eastKm), per * (a.eastKm - c.eastKm), per * (b.eastKm - a.eastKm)],
    eastWeightsPerKm: [per * (b.northKm - c.northKm), per * (c.northKm - a.northKm), per * (a.northKm - b.northKm)],
    longestSideKm: Math.sqrt(Math.max(ab, bc, ca)),
    smallestAngleDegrees: Math.asin(sine) / RADIANS_PER_DEGREE,
  };
}
