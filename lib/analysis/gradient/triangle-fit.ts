import type { StationTriangle } from './triangles';

/** Daily ZTD varies with height no faster than vapour of this scale height makes it. */
const SHALLOWEST_VAPOUR_KM = 1.5;

/** One station's days on one axis: ZTD at its triangle's corners, and its own gradient. */
export interface TriangleDays {
  corners: readonly Float32Array[];
  northMm: Float32Array;
  eastMm: Float32Array;
}

/** How one component of the gradient follows the slope of ZTD. */
export interface SlopeFit {
  /** sd(gradient) / sd(slope). */
  heightKm: number;
  r: number;
  /** The slope holds this times the interpolated ZTD's anomaly only because the corners differ in height. */
  heightEffectPerKm: number;
}

export interface TriangleFit {
  days: number;
  north: SlopeFit;
  east: SlopeFit;
}

/** Covariances of the plane's level (l) and slope (s), and the gradient (g). */
type Covariances = Record<'ll' | 'ls' | 'lg' | 'ss' | 'sg' | 'gg', number>;

/**
 * A high corner has less vapour above it, so on a wet day the plane tilts though the air does not. That part of the
 * slope follows the level and not the gradient. It is found by regression on both, and held to what the terrain allows.
 */
function fitSlope({ ll, ls, lg, ss, sg, gg }: Covariances, terrain: number): SlopeFit {
  const determinant = ll * gg - lg * lg;
  const fitted = determinant > 1e-6 * ll * gg ? (ls * gg - sg * lg) / determinant : 0;
  const limit = -terrain / SHALLOWEST_VAPOUR_KM;
  const effect = Math.min(Math.max(0, limit), Math.max(Math.min(0, limit), fitted));
  const variance = ss - 2 * effect * ls + effect * effect * ll;
  if (!(variance > 0 && gg > 0)) return { heightKm: NaN, r: NaN, heightEffectPerKm: 0 };
  return {
    heightKm: Math.sqrt(gg / variance),
    r: (sg - effect * lg) / Math.sqrt(variance * gg),
    heightEffectPerKm: effect,
  };
}

/** Over the days on which the station and all three corners have values. */
export function fitTriangle(triangle: StationTriangle, series: TriangleDays, removeHeightEffect: boolean): TriangleFit {
  const { northMm, eastMm } = series;
  const [a, b, c] = series.corners;
  const [, lb, lc] = triangle.valueWeights;
  const [, nb, nc] = triangle.northWeightsPerKm;
  const [, eb, ec] = triangle.eastWeightsPerKm;
  // prettier-ignore
  let days = 0, l = 0, ll = 0, n = 0, nn = 0, ln = 0, e = 0, ee = 0, le = 0,
    p = 0, pp = 0, lp = 0, np = 0, q = 0, qq = 0, lq = 0, eq = 0;
  for (let i = 0; i < a.length; i++) {
    const toB = b[i] - a[i];
    const toC = c[i] - a[i];
    const north = northMm[i];
    const east = eastMm[i];
    if (Number.isNaN(toB + toC + north + east)) continue;
    const level = a[i] + lb * toB + lc * toC;
    const northSlope = nb * toB + nc * toC;
    const eastSlope = eb * toB + ec * toC;
    days++;
    l += level;
    ll += level * level;
    n += northSlope;
    nn += northSlope * northSlope;
    ln += level * northSlope;
    e += eastSlope;
    ee += eastSlope * eastSlope;
    le += level * eastSlope;
    p += north;
    pp += north * north;
    lp += level * north;
    np += northSlope * north;
    q += east;
    qq += east * east;
    lq += level * east;
    eq += eastSlope * east;
  }
  const fit = ([s, ss, ls, g, gg, lg, sg]: number[], terrain: number): SlopeFit => {
    const about = (xy: number, x: number, y: number): number => xy - (x * y) / days;
    // A constant series leaves rounding error, which is no variance.
    const own = (xx: number, x: number): number => (about(xx, x, x) > 1e-11 * xx ? about(xx, x, x) : 0);
    return fitSlope(
      { ll: own(ll, l), ls: about(ls, l, s), lg: about(lg, l, g), ss: own(ss, s), sg: about(sg, s, g), gg: own(gg, g) },
      removeHeightEffect ? terrain : 0,
    );
  };
  return {
    days,
    north: fit([n, nn, ln, p, pp, lp, np], triangle.terrain.north),
    east: fit([e, ee, le, q, qq, lq, eq], triangle.terrain.east),
  };
}
