import { fitLine, studentP } from './statistics';

export interface CorrelationTest {
  /** Places where both series have a value. */
  count: number;
  r: number;
  /** Of y on x. */
  slope: number;
  slopeSigma: number;
  effectiveCount: number;
  pValue: number;
}

/**
 * Pearson's r over the places where both have a value, tested on the effective sample size of Bartlett's formula.
 * The sum runs to `maxLag`, since lag 1 alone misses a slow signal under noise, and each lag counts only the pairs that
 * the gaps leave, so one season of each year is handled too. `alreadyFitted` counts predictors taken off beforehand.
 */
export function correlationTest(x: Float64Array, y: Float64Array, maxLag: number, alreadyFitted = 0): CorrelationTest {
  const { length } = x;
  const [dx, dy, seen] = [new Float64Array(length), new Float64Array(length), new Float64Array(length)];
  let [count, sumX, sumY] = [0, 0, 0];
  for (let i = 0; i < length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    seen[i] = 1;
    count++;
    sumX += x[i];
    sumY += y[i];
  }
  for (let i = 0; i < length; i++) {
    if (!seen[i]) continue;
    dx[i] = x[i] - sumX / count;
    dy[i] = y[i] - sumY / count;
  }
  const [xx, yy] = [sumOfProducts(dx, dx), sumOfProducts(dy, dy)];
  let memory = 0;
  for (let lag = 1; lag <= maxLag; lag++) memory += memoryAt(dx, dy, seen, lag);
  const effectiveCount = count / Math.max(1, 1 + (2 * memory * count) / (xx * yy));
  const xy = sumOfProducts(dx, dy);
  const r = Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy)));
  const freedom = effectiveCount - 2 - alreadyFitted;
  const slopeSigma = Math.sqrt(((1 - r * r) * yy) / xx / freedom);
  return { count, r, slope: xy / xx, slopeSigma, effectiveCount, pValue: studentP(xy / xx / slopeSigma, freedom) };
}

function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The product of both autocovariances at one lag, times the pairs that there are. */
function memoryAt(dx: Float64Array, dy: Float64Array, seen: Float64Array, lag: number): number {
  // prettier-ignore
  let xx = 0, yy = 0, pairs = 0;
  for (let i = lag; i < seen.length; i++) {
    xx += dx[i] * dx[i - lag];
    yy += dy[i] * dy[i - lag];
    pairs += seen[i] * seen[i - lag];
  }
  return pairs > 0 ? (xx * yy) / pairs : 0;
}

export interface Effect extends Pick<CorrelationTest, 'slope' | 'slopeSigma' | 'pValue'> {
  /** Its part of the variance of y. The two shares add up to R². */
  share: number;
}

/**
 * The regression of y on two predictors at once. What they explain in common is split evenly (Lindeman, Merenda and
 * Gold): a share is the mean of what a predictor adds when it enters first and when it enters last.
 */
export function jointRegression(a: Float64Array, b: Float64Array, y: Float64Array, maxLag: number): [Effect, Effect] {
  const shared = y.map((value, i) => (Number.isNaN(a[i] + b[i]) ? NaN : value));
  const effect = (own: Float64Array, other: Float64Array): Effect => {
    const held = other.map((value, i) => (Number.isNaN(shared[i]) ? NaN : value));
    const without = (values: Float64Array): Float64Array => {
      const { slope, intercept } = fitLine(held, values);
      return values.map((value, i) => value - intercept - slope * held[i]);
    };
    if (!(1 - fitLine(held, own).r ** 2 > 1e-9)) return { slope: NaN, slopeSigma: NaN, pValue: NaN, share: NaN };
    const { slope, slopeSigma, pValue, r } = correlationTest(without(own), without(shared), maxLag, 1);
    const last = r * r * (1 - fitLine(other, shared).r ** 2);
    return { slope, slopeSigma, pValue, share: (fitLine(own, shared).r ** 2 + last) / 2 };
  };
  return [effect(a, b), effect(b, a)];
}
