import { range } from 'd3-array';
import type { Covariance } from './covariance';
import { PANEL_DAYS, PANEL_ROW_BYTES, reserve } from './kernel';
import { likeRecords } from './like-records';
import type { Overlap } from './overlap';
import { bitsOf, type Panels, valuesAt } from './panels';

const GROUPS = 96;
const WORD_DAYS = 32;
/** Records are compared in stretches of 64 days, which tell winter from summer. */
const STRETCH_WORDS = 2;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const wordsOf = ({ kernel, layout }: Panels, row: number): Int32Array =>
  new Int32Array(kernel.memory.buffer, bitsOf(layout, row), layout.bitsetBytes / 4);

function coverageOf(words: Int32Array): Float64Array {
  const counts = new Float64Array(words.length / STRETCH_WORDS);
  for (let i = 0; i < words.length; i++) counts[Math.floor(i / STRETCH_WORDS)] += bitCount(words[i]);
  return counts;
}

/** Exact, though most pairs are never counted: two records must share what does not fit into their span side by side. */
function overlapOf(panels: Panels, days: Int32Array): Overlap {
  const { kernel, layout, size } = panels;
  const anyRow = new Int32Array(layout.bitsetBytes / 4);
  const ends = range(size).map((row) => {
    const words = wordsOf(panels, row);
    for (let i = 0; i < words.length; i++) anyRow[i] |= words[i];
    return [Math.max(0, words.findIndex(Boolean)), words.findLastIndex(Boolean) + 1];
  });
  const daysBefore = [0];
  for (const word of anyRow) daysBefore.push(daysBefore.at(-1)! + bitCount(word));
  const [starts, stops] = [0, 1].map((end) => Int32Array.from(ends, (own) => daysBefore[own[end]]));
  return {
    size,
    sharedDays(i, j, enough) {
      const least = days[i] + days[j] - (Math.max(stops[i], stops[j]) - Math.min(starts[i], starts[j]));
      return least >= enough
        ? least
        : kernel.functions.sharedBits(bitsOf(layout, i), bitsOf(layout, j), layout.bitsetBytes);
    },
  };
}

/** By day: how many of the rows have a value. */
function countPresent(panels: Panels, rows: readonly number[]): Float32Array {
  const counts = new Float32Array(panels.layout.panelCount * PANEL_DAYS).fill(rows.length);
  for (const row of rows) {
    const words = wordsOf(panels, row);
    for (let word = 0; word < words.length; word++)
      for (let gaps = ~words[word]; gaps !== 0; gaps &= gaps - 1)
        counts[word * WORD_DAYS + 31 - Math.clz32(gaps & -gaps)]--;
  }
  return counts;
}

/** One over the mean number of days that a row of one group shares with another row of a second. */
function inverseOverlaps(panels: Panels, groups: number[][], meanDays: number[]): Float64Array[] {
  const present = groups.map((rows) => countPresent(panels, rows));
  const inverses = groups.map(() => new Float64Array(groups.length));
  present.forEach((own, a) => {
    for (let b = 0; b <= a; b++) {
      let shared = 0;
      for (let day = 0, other = present[b]; day < own.length; day++) shared += own[day] * other[day];
      const selves = a === b ? groups[a].length : 0;
      const pairs = groups[a].length * groups[b].length - selves;
      inverses[a][b] = inverses[b][a] = pairs > 0 ? pairs / (shared - selves * meanDays[a]) : 1 / meanDays[a];
    }
  });
  return inverses;
}

/**
 * The pairwise covariance without its matrix, in time and memory that grow as the rows do. Each pair's sum of products
 * is exact. The days that it is divided by are estimated: those that their two groups of like records share on
 * average, times each row's own days over its group's. Without gaps that is exact too, and so is every variance.
 */
export function implicitCovariance(panels: Panels): Covariance {
  const { kernel, layout, size } = panels;
  const { addRow, dotRows } = kernel.functions;
  const coverages = range(size).map((row) => coverageOf(wordsOf(panels, row)));
  const days = Int32Array.from(coverages, (counts) => counts.reduce((sum, count) => sum + count));

  const among: Covariance['among'] = (rows) => {
    const groups =
      rows.length > 0
        ? likeRecords(
            rows.map((row) => coverages[row]),
            GROUPS,
          )
        : [];
    const meanDays = groups.map((members) => members.reduce((sum, i) => sum + days[rows[i]], 0) / members.length);
    const inverses = inverseOverlaps(
      panels,
      groups.map((members) => members.map((i) => rows[i])),
      meanDays,
    );
    const groupOf = new Int32Array(rows.length);
    groups.forEach((members, group) => members.forEach((i) => (groupOf[i] = group)));
    const scales = Float64Array.from(rows, (row, i) => meanDays[groupOf[i]] / days[row]);
    const squares = Float64Array.from(rows, (row) =>
      range(layout.panelCount).reduce(
        (sum, panel) => sum + dotRows(valuesAt(layout, row, panel), valuesAt(layout, row, panel)),
        0,
      ),
    );
    const diagonalLacks = squares.map(
      (sum, i) => sum * (1 / days[rows[i]] - scales[i] ** 2 * inverses[groupOf[i]][groupOf[i]]),
    );

    // After the panels: each group's weighted sum of its rows, and then what each group's rows are multiplied by.
    const sumAt = (group: number): number => layout.end + group * PANEL_ROW_BYTES;
    const mixAt = (group: number): number => sumAt(groups.length + group);
    reserve(kernel, mixAt(groups.length));
    const scratch = new Uint8Array(kernel.memory.buffer, layout.end, mixAt(groups.length) - layout.end);
    function multiply(vector: Float64Array): Float64Array {
      const product = diagonalLacks.map((lack, i) => lack * vector[i]);
      for (let panel = 0; panel < layout.panelCount; panel++) {
        scratch.fill(0);
        for (let i = 0; i < rows.length; i++)
          addRow(sumAt(groupOf[i]), scales[i] * vector[i], valuesAt(layout, rows[i], panel));
        inverses.forEach((own, a) => own.forEach((inverse, b) => addRow(mixAt(a), inverse, sumAt(b))));
        // Backwards, since the last rows are still in the processor's cache.
        for (let i = rows.length - 1; i >= 0; i--)
          product[i] += scales[i] * dotRows(valuesAt(layout, rows[i], panel), mixAt(groupOf[i]));
      }
      return product;
    }
    const trace = squares.reduce((sum, own, i) => sum + own / days[rows[i]], 0);
    return { size: rows.length, multiply, tolerance: 1e-6, trace };
  };
  return { overlap: overlapOf(panels, days), among };
}
