import { cholesky, solve, zeros } from '../cholesky';
import { PANEL_DAYS, reserve } from './kernel';
import type { Eigenpair } from './lanczos';
import { bitsOf, type Panels, valuesAt } from './panels';

/** A mode has no value on a day when the stations that report hold less than this share of its pattern. */
const MIN_PATTERN_SHARE = 0.25;

/** Where element (k, l), l ≤ k, lies in a packed lower triangle. */
const packed = (k: number, l: number): number => (k * (k + 1)) / 2 + l;

/**
 * One day's amplitudes. `seen` is the projection of the values that exist, and `absent` is Σ e eᵀ over the stations
 * without one. Those stations are given the values that the others make most likely, and are projected too.
 */
function amplitudes(seen: number[], absent: Float64Array, damping: readonly number[]): number[] {
  if (absent.every((value) => value === 0)) return seen;
  const count = seen.length;
  const normal = zeros(count * count);
  for (let k = 0; k < count; k++) {
    for (let l = 0; l <= k; l++) normal[k * count + l] = (k === l ? 1 + damping[k] : 0) - absent[packed(k, l)];
  }
  // The equations say that seen + absent · likely = (1 + damping) · likely.
  return solve(cholesky(normal, count), seen).map((likely, k) =>
    1 - absent[packed(k, k)] < MIN_PATTERN_SHARE ? NaN : (1 + damping[k]) * likely,
  );
}

/**
 * Each mode's amplitude by day: on a complete day, the projection on its pattern. Zeros in the gaps would shrink the
 * years with fewer stations and leak one mode into another, so gaps take their expected values instead, with
 * `noiseVariance` for all that the modes leave out (Tipping and Bishop's probabilistic PCA).
 */
export function timeFunctions(
  { kernel, layout, dayCount }: Panels,
  rows: readonly number[],
  modes: readonly Eigenpair[],
  noiseVariance: number,
): Float64Array[] {
  const pairCount = Math.ceil(packed(modes.length, 0) / 4) * 4;
  const seenAt = layout.end;
  const absentAt = seenAt + modes.length * PANEL_DAYS * 8;
  const pairsAt = absentAt + PANEL_DAYS * pairCount * 8;
  reserve(kernel, pairsAt + rows.length * pairCount * 4);
  const { buffer } = kernel.memory;
  const { addScaled } = kernel.functions;
  const seen = new Float64Array(buffer, seenAt, modes.length * PANEL_DAYS);
  const absent = new Float64Array(buffer, absentAt, PANEL_DAYS * pairCount);
  const pairs = new Float32Array(buffer, pairsAt, rows.length * pairCount).fill(0);
  modes.forEach(({ vector }, k) => {
    for (let l = 0; l <= k; l++)
      vector.forEach((e, i) => (pairs[i * pairCount + packed(k, l)] = e * modes[l].vector[i]));
  });

  const noise = Math.max(noiseVariance, 1e-4 * modes[0].value);
  const damping = modes.map(({ value }) => noise / Math.max(value - noise, 1e-3 * noise));
  const series = modes.map(() => new Float64Array(dayCount));
  for (let panel = 0; panel * PANEL_DAYS < dayCount; panel++) {
    seen.fill(0);
    absent.fill(0);
    rows.forEach((row, i) => {
      const rowAt = valuesAt(layout, row, panel);
      const bits = new Int32Array(buffer, bitsOf(layout, row, panel), PANEL_DAYS / 32);
      modes.forEach(({ vector }, k) => addScaled(seenAt + k * PANEL_DAYS * 8, vector[i], rowAt, PANEL_DAYS));
      for (let word = 0; word < bits.length; word++) {
        for (let gaps = ~bits[word]; gaps !== 0; gaps &= gaps - 1) {
          const day = word * 32 + 31 - Math.clz32(gaps & -gaps);
          addScaled(absentAt + day * pairCount * 8, 1, pairsAt + i * pairCount * 4, pairCount);
        }
      }
    });
    for (let day = 0; day < Math.min(PANEL_DAYS, dayCount - panel * PANEL_DAYS); day++) {
      const projection = modes.map((_, k) => seen[k * PANEL_DAYS + day]);
      const values = amplitudes(projection, absent.subarray(day * pairCount, (day + 1) * pairCount), damping);
      values.forEach((value, k) => (series[k][panel * PANEL_DAYS + day] = value));
    }
  }
  return series;
}
