import { fitSeasonal } from './seasonal-fit';
import { CYCLE_DAYS, HARMONICS, harmonicsAt, presentRange } from './seasonal-sums';

const [sums, totals, model] = [0, 1, 2].map(() => new Float64Array(CYCLE_DAYS));
const [foldedMeans, foldedWeights] = [0, 1].map(() => new Float32Array(CYCLE_DAYS));

function fold(values: Float32Array, weights: Float32Array | undefined, offset: number): void {
  const [sum, total] = [sums.fill(0), totals.fill(0)];
  for (let start = 0; start < values.length; start += CYCLE_DAYS) {
    for (let j = 0, end = Math.min(CYCLE_DAYS, values.length - start); j < end; j++) {
      const value = values[start + j];
      if (value !== value) continue;
      const weight = weights === undefined ? 1 : weights[start + j];
      sum[j] += weight * (value - offset);
      total[j] += weight;
    }
  }
  for (let j = 0; j < CYCLE_DAYS; j++) foldedMeans[j] = sum[j] / total[j];
  foldedWeights.set(total);
}

function subtractCycle(values: Float32Array, cycle: Float64Array, into: Float32Array): void {
  for (let start = 0; start < values.length; start += CYCLE_DAYS) {
    for (let j = 0, end = Math.min(CYCLE_DAYS, values.length - start); j < end; j++) {
      into[start + j] = values[start + j] - cycle[j];
    }
  }
}

/**
 * The series minus the seasonal model of degree 0, or null where its days cannot determine that. This model repeats
 * every four years, so it is fitted to the series folded on to one cycle: the same answer, sooner.
 */
export function seasonalAnomaly(
  values: Float32Array,
  firstDay: number,
  weights?: Float32Array,
  into: Float32Array = new Float32Array(values.length),
): Float32Array | null {
  const offset = values[presentRange(values)[0]] ?? 0;
  fold(values, weights, offset);
  const fit = fitSeasonal(foldedMeans, firstDay, { degree: 0, weights: foldedWeights });
  if (!fit) return null;
  const [s1, c1, s2, c2] = fit.harmonics;
  const level = offset + fit.polynomial[0];
  const table = HARMONICS;
  for (let j = 0, at = harmonicsAt(firstDay); j < CYCLE_DAYS; j++, at += 4) {
    if (at === table.length) at = 0;
    model[j] = level + s1 * table[at] + c1 * table[at + 1] + s2 * table[at + 2] + c2 * table[at + 3];
  }
  subtractCycle(values, model, into);
  return into;
}
