import { Kernel } from './kernel';

const kernel = new Kernel();

/** A weighted sum of rows. With no rows, it is NaN. */
export interface Blend {
  rows: readonly number[];
  weights: readonly number[];
}

/** Which blend holds on each stretch of days. A stretch starts where the one before it ends. */
export interface Schedule {
  blends: Blend[];
  ends: number[];
  blendIndexes: number[];
}

/** Fills `into` from rows that are as long as it. */
export function blendRows(rowOf: (row: number) => Float32Array, schedule: Schedule, into: Float32Array): void {
  const { blends, ends, blendIndexes } = schedule;
  const rowBytes = 4 * into.length + 32;
  const out = Kernel.START;
  const addresses = new Map<number, number>();
  let termCount = 0;
  for (const { rows } of blends) {
    termCount += rows.length;
    for (const row of rows) if (!addresses.has(row)) addresses.set(row, out + (addresses.size + 1) * rowBytes);
  }
  let term = out + (addresses.size + 1) * rowBytes;
  const { blend } = kernel.reserve(term + 8 * termCount);
  const { floats, integers } = kernel;
  for (const [row, address] of addresses) floats.set(rowOf(row), address / 4);
  const starts = [term];
  for (const { rows, weights } of blends) {
    for (let k = 0; k < rows.length; k++, term += 8) {
      integers[term >> 2] = addresses.get(rows[k])!;
      floats[(term >> 2) + 1] = weights[k];
    }
    starts.push(term);
  }
  for (let i = 0, from = 0; i < ends.length; from = ends[i++]) {
    const index = blendIndexes[i];
    if (starts[index] < starts[index + 1]) blend(out, 4 * from, 4 * ends[i], starts[index], starts[index + 1]);
    else floats.fill(NaN, out / 4 + from, out / 4 + ends[i]);
  }
  into.set(floats.subarray(out / 4, out / 4 + into.length));
}
