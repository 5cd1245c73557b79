import { zeros } from './cholesky';
import { DAYS_PER_YEAR } from './days';

/** Four years of 365.25 days are a whole number of days, so one table serves every date. */
export const CYCLE_DAYS = 1461;

/** For each day of the cycle: the sine and cosine of the annual phase, then of the semi-annual one. */
export const HARMONICS = Float64Array.from({ length: 4 * CYCLE_DAYS }, (_, i) => {
  const angle = ((i & 2 ? 4 : 2) * Math.PI * (i >> 2)) / DAYS_PER_YEAR;
  return i & 1 ? Math.cos(angle) : Math.sin(angle);
});

/** Where a day's four values start in `HARMONICS`. */
export const harmonicsAt = (day: number): number => 4 * (((day % CYCLE_DAYS) + CYCLE_DAYS) % CYCLE_DAYS);

/** The columns are a constant, four harmonics, powers of time from this column on, then steps. */
export const TIME_COLUMN = 5;

/** Places of the first value and past the last; equal when there is none. */
export function presentRange(values: Float32Array): [start: number, end: number] {
  let start = 0;
  let end = values.length;
  while (start < end && Number.isNaN(values[start])) start++;
  while (end > start && Number.isNaN(values[end - 1])) end--;
  return [start, end];
}

/** Time runs from −1 to 1 over the record and values start from zero, which keeps the sums well conditioned. */
interface ScaledSeries {
  values: Float32Array;
  weights: Float32Array | undefined;
  firstDay: number;
  strideDays: number;
  centre: number;
  halfSpan: number;
  offset: number;
}

export interface NormalEquations extends Pick<ScaledSeries, 'centre' | 'halfSpan' | 'offset'> {
  size: number;
  matrix: number[];
  right: number[];
  squares: number;
  count: number;
}

/** Adds the days from `start` to `end` to the first six columns. Every map waits on this loop. */
// prettier-ignore
function addLinearSums(series: ScaledSeries, start: number, end: number, sums: NormalEquations): void {
  const { values, weights, centre, offset } = series;
  const table = HARMONICS;
  const perDay = 1 / series.halfSpan;
  let count = 0, w = 0, s1 = 0, c1 = 0, s2 = 0, c2 = 0, s1s2 = 0, c1s2 = 0, s2s2 = 0, s2c2 = 0;
  let t = 0, tt = 0, ts1 = 0, tc1 = 0, ts2 = 0, tc2 = 0, y = 0, yy = 0, yt = 0, ys1 = 0, yc1 = 0, ys2 = 0, yc2 = 0;
  const stride = 4 * series.strideDays;
  for (let i = start, at = harmonicsAt(series.firstDay + start * series.strideDays); i < end; i++, at += stride) {
    if (at >= 4 * CYCLE_DAYS) at -= 4 * CYCLE_DAYS;
    const value = values[i] - offset;
    if (value !== value) continue;
    const weight = weights === undefined ? 1 : weights[i];
    const sin1 = table[at], cos1 = table[at + 1], sin2 = table[at + 2], cos2 = table[at + 3];
    const time = (i - centre) * perDay;
    const wt = weight * time, wy = weight * value, ws = weight * sin2;
    count++;
    w += weight; s1 += weight * sin1; c1 += weight * cos1; s2 += ws; c2 += weight * cos2;
    s1s2 += ws * sin1; c1s2 += ws * cos1; s2s2 += ws * sin2; s2c2 += ws * cos2;
    t += wt; tt += wt * time; ts1 += wt * sin1; tc1 += wt * cos1; ts2 += wt * sin2; tc2 += wt * cos2;
    y += wy; yy += wy * value; yt += wy * time; ys1 += wy * sin1; yc1 += wy * cos1; ys2 += wy * sin2; yc2 += wy * cos2;
  }
  // The other products of harmonics follow from the addition theorems.
  const triangle = [
    [w],
    [s1, (w - c2) / 2],
    [c1, s2 / 2, (w + c2) / 2],
    [s2, s1s2, c1s2, s2s2],
    [c2, c1s2 - s1, c1 - s1s2, s2c2, w - s2s2],
    [t, ts1, tc1, ts2, tc2, tt],
  ];
  triangle.forEach((row, i) => row.forEach((sum, j) => (sums.matrix[i * sums.size + j] += sum)));
  [y, ys1, yc1, ys2, yc2, yt].forEach((sum, i) => (sums.right[i] += sum));
  sums.squares += yy;
  sums.count += count;
}

/** Fills the row of one higher power of time, given the rows before it. */
// prettier-ignore
function addPowerSums(series: ScaledSeries, power: number, sums: NormalEquations): void {
  const { values, weights, centre, offset } = series;
  const table = HARMONICS;
  const perDay = 1 / series.halfSpan;
  let s1 = 0, c1 = 0, s2 = 0, c2 = 0, y = 0, withLower = 0, withItself = 0;
  for (let i = 0, at = harmonicsAt(series.firstDay); i < values.length; i++, at += 4) {
    if (at === 4 * CYCLE_DAYS) at = 0;
    const value = values[i] - offset;
    if (value !== value) continue;
    const time = (i - centre) * perDay;
    let lower = time;
    for (let k = 2; k < power; k++) lower *= time;
    const term = lower * time * (weights === undefined ? 1 : weights[i]);
    s1 += term * table[at]; c1 += term * table[at + 1]; s2 += term * table[at + 2]; c2 += term * table[at + 3];
    y += term * value; withLower += term * lower; withItself += term * lower * time;
  }
  const { matrix, size } = sums;
  const row = TIME_COLUMN + power - 1;
  const above = (row - 1) * size + TIME_COLUMN;
  // tᵖ · tᵏ = tᵖ⁻¹ · tᵏ⁺¹, which the row above holds.
  const shifted = matrix.slice(above + 1, above + power - 1);
  [matrix[above], s1, c1, s2, c2, ...shifted, withLower, withItself].forEach((sum, j) => (matrix[row * size + j] = sum));
  sums.right[row] = y;
}

export interface Terms {
  degree: number;
  weights?: Float32Array;
  /** In order. Each adds a column that is −1 before the day and 0 from it on. For degree 1 only. */
  stepDays?: readonly number[];
  /** The days from one value to the next. For degree 1 only. */
  strideDays?: number;
}

export function normalEquations(values: Float32Array, firstDay: number, terms: Terms): NormalEquations {
  const { degree, weights, stepDays = [], strideDays = 1 } = terms;
  const [start, end] = presentRange(values);
  const scale = { centre: (start + end - 1) / 2, halfSpan: Math.max(1, end - start) / 2, offset: values[start] ?? 0 };
  const series = { values, weights, firstDay, strideDays, ...scale };
  const firstStep = TIME_COLUMN + Math.max(1, degree);
  const size = firstStep + stepDays.length;
  const sums = { size, matrix: zeros(size * size), right: zeros(size), squares: 0, count: 0, ...scale };
  const { matrix, right } = sums;

  let done = start;
  stepDays.forEach((day, step) => {
    const until = Math.max(done, Math.min(end, Math.ceil((day - firstDay) / strideDays)));
    addLinearSums(series, done, until, sums);
    done = until;
    const row = firstStep + step;
    for (let j = 0; j < firstStep; j++) matrix[row * size + j] = -matrix[j * size];
    for (let later = row; later < size; later++) matrix[later * size + row] = matrix[0];
    right[row] = -right[0];
  });
  addLinearSums(series, done, end, sums);
  for (let power = 2; power <= degree; power++) addPowerSums(series, power, sums);
  return sums;
}
