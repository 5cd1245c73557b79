import { cholesky, solve, zeros } from './cholesky';
import { type LatLon, metresPerDegree, wrapLon } from './geodesy';

export interface Offset {
  northKm: number;
  eastKm: number;
}

/** Where a place lies from an origin, along the meridian and along its own parallel. */
export function offsetKm(origin: LatLon, place: LatLon): Offset {
  return {
    northKm: ((place.lat - origin.lat) * metresPerDegree((place.lat + origin.lat) / 2).north) / 1000,
    eastKm: (wrapLon(place.lon - origin.lon) * metresPerDegree(place.lat).east) / 1000,
  };
}

export interface PlanePoint extends Offset {
  value: number;
  weight: number;
  /** Above the origin. */
  upKm?: number;
}

/** Slopes are per km. */
export interface Plane {
  value: number;
  north: number;
  east: number;
  up: number;
  /** The standard deviation of the positions in the direction where it is least. Near zero, they lie on a line. */
  widthKm: number;
}

/**
 * Weighted least squares of value on north, east and up; null where the points fix no plane. `upRidgeKm2` pulls the
 * upward slope to zero as a point so far above the rest would, so that level ground leaves it defined.
 */
export function fitPlane(points: readonly PlanePoint[], upRidgeKm2: number = 1e-6): Plane | null {
  const normal = zeros(16);
  const right = zeros(4);
  for (const { northKm, eastKm, upKm = 0, value, weight } of points) {
    const terms = [1, northKm, eastKm, upKm];
    for (let i = 0; i < 4; i++) {
      right[i] += weight * terms[i] * value;
      for (let j = 0; j <= i; j++) normal[i * 4 + j] += weight * terms[i] * terms[j];
    }
  }
  normal[15] += upRidgeKm2;
  const factor = cholesky(normal, 4);
  if (factor.rank < 4) return null;
  const [value, north, east, up] = solve(factor, right);
  const moment = (i: number, j: number): number =>
    (normal[i * 4 + j] - (normal[i * 4] * normal[j * 4]) / normal[0]) / normal[0];
  const [nn, ne, ee] = [moment(1, 1), moment(2, 1), moment(2, 2)];
  const widthKm = Math.sqrt(Math.max(0, (nn + ee) / 2 - Math.hypot((nn - ee) / 2, ne)));
  return { value, north, east, up, widthKm };
}
