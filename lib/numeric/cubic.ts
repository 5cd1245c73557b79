import { cholesky, solve, zeros } from './cholesky';

export interface TurningPoints {
  maximum: number;
  minimum: number;
}

/** Where a cubic, given by rising power, has its local maximum and minimum; NaN unless between `low` and `high`. */
export function turningPoints([, b, c, d]: readonly number[], low: number, high: number): TurningPoints {
  const root = Math.sqrt(c * c - 3 * b * d);
  // Each root in the form that does not cancel, which also holds when the cubic term vanishes.
  const [maximum, minimum] = c > 0 ? [-(c + root) / (3 * d), -b / (c + root)] : [b / (root - c), (root - c) / (3 * d)];
  const inside = (t: number): number => (root > 0 && t >= low && t <= high ? t : NaN);
  return { maximum: inside(maximum), minimum: inside(minimum) };
}

export interface EvenCubic extends TurningPoints {
  /** Per step cubed. */
  cubicCoefficient: number;
  /** NaN before the first value and after the last. */
  fitted: Float64Array;
}

/** The least-squares cubic through evenly spaced values, with turning points as positions in the array. */
export function fitCubic(values: Float64Array): EvenCubic | null {
  const first = values.findIndex((value) => !Number.isNaN(value));
  const last = values.findLastIndex((value) => !Number.isNaN(value));
  const [centre, halfSpan] = [(first + last) / 2, (last - first) / 2];
  const [matrix, right] = [zeros(16), zeros(4)];
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const t = (i - centre) / halfSpan;
    for (let k = 0; k < 4; k++) {
      right[k] += value * t ** k;
      for (let l = 0; l <= k; l++) matrix[k * 4 + l] += t ** (k + l);
    }
  });
  const factor = cholesky(matrix, 4);
  if (factor.rank < 4) return null;
  const polynomial = solve(factor, right);
  const { maximum, minimum } = turningPoints(polynomial, -1, 1);
  const at = (i: number): number => polynomial.reduceRight((sum, c) => (sum * (i - centre)) / halfSpan + c, 0);
  return {
    cubicCoefficient: polynomial[3] / halfSpan ** 3,
    fitted: values.map((_, i) => (i < first || i > last ? NaN : at(i))),
    maximum: centre + maximum * halfSpan,
    minimum: centre + minimum * halfSpan,
  };
}

/** The degree with the least Bayesian information criterion, for residuals worth `effectiveCount` independent ones. */
export function degreeByBic(rmsByDegree: readonly number[], effectiveCount: number): number {
  const count = Math.max(3, effectiveCount);
  const scores = rmsByDegree.map((rms, degree) => 2 * count * Math.log(rms) + degree * Math.log(count));
  const best = scores.indexOf(Math.min(...scores));
  return best < 0 ? NaN : best;
}

/**
 * The coefficient of t³ that a unit step adds to a record from −1 to 1 without gaps: its projection on the third
 * Legendre polynomial.
 */
export function cubicOfStep(at: number): number {
  return Math.abs(at) < 1 ? (35 / 32) * (1 - at * at) * (5 * at * at - 1) : 0;
}
