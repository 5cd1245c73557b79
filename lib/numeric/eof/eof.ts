import { correlationTest } from '../correlation';
import { formedCovariance } from './covariance';
import { implicitCovariance } from './implicit-covariance';
import { leadingEigenpairs } from './lanczos';
import { fewestSharedDays, overlappingRows } from './overlap';
import { loadPanels, type Rows } from './panels';
import { timeFunctions } from './time-functions';

/** Gaps are filled from at least this many modes, so that asking for fewer changes no number. */
const MODES_FOR_GAPS = 10;
const NORTH_LAG_DAYS = 60;
/** The matrix grows with the square of the rows. So many over 30 years take about 0.4 GB. */
export const MOST_FORMED_ROWS = 4000;

export interface Mode {
  /** Of unit length and positive sum, one element for each kept row. */
  pattern: Float64Array;
  variance: number;
  varianceFraction: number;
  /** By day; times the pattern, it is the mode's part of the anomalies. */
  timeFunction: Float64Array;
  /** How many independent days the time function is worth for the estimate of a variance. */
  effectiveDays: number;
  /** The sampling error of `varianceFraction`, by North et al. (1982). */
  northError: number;
  /** Whether the neighbouring eigenvalues lie further off than that. If not, the pattern may be a mixture. */
  separated: boolean;
}

export interface Eofs {
  /** The rows of which every pair shares `minSharedDays`. With fewer than two there are no modes. */
  kept: number[];
  fewestSharedDays: number;
  /** The sum of the kept rows' variances. */
  totalVariance: number;
  modes: Mode[];
}

/** Empirical orthogonal functions of anomalies with gaps, from the covariance over the days that each pair shares. */
export function eofs(
  anomalies: Rows,
  modeCount: number,
  minSharedDays: number,
  isFormed = anomalies.length <= MOST_FORMED_ROWS,
): Eofs {
  const none = { fewestSharedDays: NaN, totalVariance: NaN, modes: [] };
  const panels = loadPanels(anomalies, isFormed);
  if (!panels) return { ...none, kept: [] };
  const { overlap, among } = (isFormed ? formedCovariance : implicitCovariance)(panels);
  const kept = overlappingRows(overlap, minSharedDays);
  const fewest = fewestSharedDays(overlap, kept);
  const matrix = among(kept);
  const totalVariance = matrix.trace;
  if (kept.length < 2 || !(totalVariance > 0)) return { ...none, kept };

  const count = Math.max(modeCount, MODES_FOR_GAPS);
  const pairs = leadingEigenpairs(matrix, count + 1);
  // A matrix put together from different days can have negative eigenvalues, which are no variance.
  const leading = pairs.slice(0, count).filter(({ value }) => value > 1e-7 * pairs[0].value);
  for (const { vector } of leading) {
    if (vector.reduce((sum, value) => sum + value) < 0) vector.set(vector.map((value) => -value));
  }
  const unexplained = leading.reduce((rest, { value }) => rest - value, totalVariance);
  const series = timeFunctions(panels, kept, leading, unexplained / Math.max(1, kept.length - leading.length));

  const modes = leading.slice(0, modeCount).map(({ value, vector }, k): Mode => {
    const effectiveDays = correlationTest(series[k], series[k], NORTH_LAG_DAYS).effectiveCount;
    const error = value * Math.sqrt(2 / effectiveDays);
    const gap = Math.min((pairs[k - 1]?.value ?? Infinity) - value, value - (pairs[k + 1]?.value ?? -Infinity));
    return {
      pattern: vector,
      variance: value,
      varianceFraction: value / totalVariance,
      timeFunction: series[k],
      effectiveDays,
      northError: error / totalVariance,
      separated: gap > error,
    };
  });
  return { kept, fewestSharedDays: fewest, totalVariance, modes };
}
