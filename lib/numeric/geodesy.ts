export interface LatLon {
  lat: number;
  lon: number;
}

// GRS80
export const SEMI_MAJOR_AXIS_M = 6_378_137;
export const ECCENTRICITY_SQUARED = 0.0066943800229;
export const RADIANS_PER_DEGREE = Math.PI / 180;
const MEAN_RADIUS_KM = 6371.0088;

/** Longitude in [−180, 180). */
export function wrapLon(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : ((((lon + 180) % 360) + 360) % 360) - 180;
}

export function ecefToGeodetic(xM: number, yM: number, zM: number): LatLon & { ellipsoidalHeightM: number } {
  const axisDistanceM = Math.hypot(xM, yM);
  let lat = Math.atan2(zM, axisDistanceM * (1 - ECCENTRICITY_SQUARED));
  const w = (): number => Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
  for (let i = 0; i < 6; i++) {
    lat = Math.atan2(zM + (ECCENTRICITY_SQUARED * SEMI_MAJOR_AXIS_M * Math.sin(lat)) / w(), axisDistanceM);
  }
  return {
    lat: lat / RADIANS_PER_DEGREE,
    lon: Math.atan2(yM, xM) / RADIANS_PER_DEGREE,
    ellipsoidalHeightM: axisDistanceM * Math.cos(lat) + zM * Math.sin(lat) - SEMI_MAJOR_AXIS_M * w(),
  };
}

/** Great-circle distance on the mean sphere. */
export function distanceKm(a: LatLon, b: LatLon): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS_PER_DEGREE) / 2) ** 2;
  const cosines = Math.cos(a.lat * RADIANS_PER_DEGREE) * Math.cos(b.lat * RADIANS_PER_DEGREE);
  const h = haversine(b.lat - a.lat) + cosines * haversine(b.lon - a.lon);
  return 2 * MEAN_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(h)));
}

/** The length of one degree northward and eastward on the ellipsoid. */
export function metresPerDegree(lat: number): { north: number; east: number } {
  const w = Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS_PER_DEGREE) ** 2);
  const equatorM = SEMI_MAJOR_AXIS_M * RADIANS_PER_DEGREE;
  return {
    north: (equatorM * (1 - ECCENTRICITY_SQUARED)) / w ** 3,
    east: (equatorM * Math.cos(lat * RADIANS_PER_DEGREE)) / w,
  };
}

/** The nodes of a grid, in rows from south to north, each from west to east. Steps are in degrees. */
export interface GridShape {
  southLat: number;
  westLon: number;
  latStep: number;
  lonStep: number;
  rowCount: number;
  columnCount: number;
}
