import type { Station } from '@/lib/network/network';
import { dot } from '@/lib/numeric/cholesky';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { offsetKm } from '@/lib/numeric/plane';
import { enclosesOrigin, type Triangle, triangleOf, type Triple } from '@/lib/numeric/triangle';

export const SMALLEST_ANGLE_DEGREES = 20;
export const LONGEST_SIDE_KM = 400;
/** The search widens only where the nearer neighbours give no triangle. */
const CANDIDATES = [12, 24];
const SAME_SITE_KM = 0.5;

// Daily standard deviations in mm, and per km, typical at mid-latitudes. They only rank triangles.
const ZTD_NOISE_MM = 1.5;
const ZTD_CHANGE_WITH_HEIGHT_MM = 15;
const ZTD_CURVATURE_MM = 0.002;

export interface StationTriangle extends Triangle {
  /** Rows of the network's stations. */
  corners: Triple;
  /** The slope of the plane through the corners' heights, in km per km; level where a height is unknown. */
  terrain: { north: number; east: number };
}

/** Noise spoils the slope of a small triangle, the field's curvature that of a large one, and heights that of a steep one. */
function slopeVariance(
  { northWeightsPerKm, eastWeightsPerKm, terrain }: StationTriangle,
  squaresKm2: number[],
): number {
  const along = (weights: Triple, tilt: number): number =>
    ZTD_NOISE_MM ** 2 * dot(weights, weights) +
    (ZTD_CHANGE_WITH_HEIGHT_MM * tilt) ** 2 +
    (ZTD_CURVATURE_MM / 2) ** 2 * weights.reduce((sum, weight, i) => sum + (weight * squaresKm2[i]) ** 2, 0);
  return along(northWeightsPerKm, terrain.north) + along(eastWeightsPerKm, terrain.east);
}

/** Gives a function that finds a station's best enclosing triangle of `usable` neighbours, or null if it has none. */
export function triangleFinder(
  stations: readonly Station[],
  usable: (row: number) => boolean,
): (row: number) => StationTriangle | null {
  const nearest = nearestFinder(stations);
  const bestOf = (row: number, count: number): StationTriangle | null => {
    const near = nearest(stations[row], count, (other) => other !== row && usable(other))
      .filter(({ distanceKm }) => distanceKm > SAME_SITE_KM && distanceKm < LONGEST_SIDE_KM)
      .map(({ index, distanceKm }) => ({ index, distanceKm, ...offsetKm(stations[row], stations[index]) }));
    let best: StationTriangle | null = null;
    let least = Infinity;
    for (let i = 0; i < near.length; i++) {
      for (let j = i + 1; j < near.length; j++) {
        for (let k = j + 1; k < near.length; k++) {
          if (!enclosesOrigin(near[i], near[j], near[k])) continue;
          const plane = triangleOf(near[i], near[j], near[k]);
          if (plane.smallestAngleDegrees < SMALLEST_ANGLE_DEGREES || plane.longestSideKm > LONGEST_SIDE_KM) continue;
          const corners: Triple = [near[i].index, near[j].index, near[k].index];
          const heightsKm = corners.map((corner) => stations[corner].altitudeM / 1000);
          const terrain = {
            north: dot(plane.northWeightsPerKm, heightsKm) || 0,
            east: dot(plane.eastWeightsPerKm, heightsKm) || 0,
          };
          const triangle = Object.assign(plane, { corners, terrain });
          const variance = slopeVariance(
            triangle,
            [i, j, k].map((at) => near[at].distanceKm ** 2),
          );
          if (variance < least) [best, least] = [triangle, variance];
        }
      }
    }
    return best;
  };
  return (row) => CANDIDATES.reduce<StationTriangle | null>((found, count) => found ?? bestOf(row, count), null);
}
