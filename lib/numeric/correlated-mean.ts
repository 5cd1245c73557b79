import { dayOf } from './days';

/** Consecutive values of one calendar month. */
export interface MonthRun {
  start: number;
  end: number;
  /** 0 to 11. */
  month: number;
  /** Winter belongs to the year of its January. */
  year: number;
}

export interface CorrelatedMean {
  days: number;
  mean: number;
  sigma: number;
}

const FEWEST_PAIRS = 5;
const FEWEST_YEARS = 3;

/** By calendar month: its length, or as many of its days as the runs hold. */
export function monthWeights(runs: readonly MonthRun[]): Float64Array {
  const days = new Float64Array(12);
  for (const { start, end, month } of runs) days[month] += end - start;
  return days.map((held, month) =>
    Math.min(held, month === 1 ? 28.25 : dayOf(2001, month + 2, 1) - dayOf(2001, month + 1, 1)),
  );
}

/** Of one run. `jumps` sums the squared changes from one day to the next, over `pairs` pairs. */
function sumsOf(
  values: Float32Array,
  { start, end }: MonthRun,
): Record<'count' | 'sum' | 'squares' | 'pairs' | 'jumps', number> {
  // prettier-ignore
  let count = 0, sum = 0, squares = 0, pairs = 0, jumps = 0, previous = NaN;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (value === value) {
      count++;
      sum += value;
      squares += value * value;
      if (previous === previous) {
        pairs++;
        jumps += (value - previous) * (value - previous);
      }
    }
    previous = value;
  }
  return { count, sum, squares, pairs, jumps };
}

/**
 * The variance of the mean of AR(1) noise, from its squares about `means` fitted means and its mean squared jump.
 * Each fitted mean hides as much variance as `inflation` days hold, which matters in a record of a month or two.
 */
function autoregressiveVariance(days: number, means: number, squares: number, meanJump: number): number {
  const most = Math.max(1, days / means / 3);
  let [inflation, variance] = [1, 0];
  for (let round = 0; round < 4; round++) {
    variance = Math.max(0, squares) / (days - means * inflation);
    if (!(meanJump > 0)) break;
    inflation = Math.min(most, Math.max(1, (4 * variance) / meanJump - 1));
  }
  return (variance * inflation) / days;
}

/**
 * The mean of the runs' days, every calendar month alike, with an error that allows for correlation. The seasonal cycle is no noise, so each
 * calendar month's mean comes off first. The error is that of AR(1) noise, or that given by the scatter between years
 * where it is larger: lag 1 cannot see slow changes.
 */
export function correlatedMean(values: Float32Array, runs: readonly MonthRun[]): CorrelatedMean {
  const sums = runs.map((run) => sumsOf(values, run));
  const [monthDays, monthSums] = [new Float64Array(12), new Float64Array(12)];
  // prettier-ignore
  let days = 0, squares = 0, pairs = 0, jumps = 0;
  sums.forEach((run, i) => {
    monthDays[runs[i].month] += run.count;
    monthSums[runs[i].month] += run.sum;
    days += run.count;

    squares += run.squares;
    pairs += run.pairs;
    jumps += run.jumps;
  });
  const weights = monthWeights(runs).map((weight, month) => (monthDays[month] > 0 ? weight : 0));
  const totalWeight = weights.reduce((sum, weight) => sum + weight);
  // What one day counts for, by its month.
  const shares = weights.map((weight, month) => weight / totalWeight / (monthDays[month] || 1));
  const mean = shares.reduce((sum, share, month) => sum + share * monthSums[month], 0);
  const unevenness = days * shares.reduce((sum, share, month) => sum + share * share * monthDays[month], 0);
  const months = monthDays.filter((count) => count > 0).length;
  monthDays.forEach((count, month) => (squares -= count > 0 ? monthSums[month] ** 2 / count : 0));

  const byYear = new Map<number, number>();
  sums.forEach(({ count, sum }, i) => {
    const { month, year } = runs[i];
    if (count > 0)
      byYear.set(year, (byYear.get(year) ?? 0) + shares[month] * (sum - (count * monthSums[month]) / monthDays[month]));
  });
  let between = 0;
  for (const excess of byYear.values()) between += excess * excess;
  const years = byYear.size;
  const slow = years >= FEWEST_YEARS ? (between * years) / (years - 1) : NaN;
  const quick = pairs >= FEWEST_PAIRS ? unevenness * autoregressiveVariance(days, months, squares, jumps / pairs) : NaN;
  return { days, mean, sigma: Math.sqrt(slow > quick || Number.isNaN(quick) ? slow : quick) };
}
