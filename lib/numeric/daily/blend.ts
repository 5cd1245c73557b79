import { Kernel } from '../kernel';
import { copyValues } from './copy';
import { newKernel } from './kernel';

const kernel = newKernel();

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

const MOST_HELD_BYTES = 2 ** 24;

/** The rows that lie in the kernel's memory, which neighbouring stations use again. By table, each row's address. */
let held = { addresses: new WeakMap<Float32Array, number[]>(), end: Kernel.START };

/** Fills `into` from the rows of `table`, which are as long as it and never change. */
export function blendRows(table: Float32Array, schedule: Schedule, into: Float32Array): void {
  const { blends, ends, blendIndexes } = schedule;
  const rowBytes = 4 * into.length + 32;
  if (held.end > MOST_HELD_BYTES) held = { addresses: new WeakMap(), end: Kernel.START };
  const addresses = held.addresses.get(table) ?? [];
  held.addresses.set(table, addresses);
  let termCount = 0;
  for (const { rows } of blends) {
    termCount += rows.length;
    for (const row of rows) {
      if (addresses[row]) continue;
      kernel.reserve(held.end + rowBytes);
      copyValues(table.subarray(row * into.length, (row + 1) * into.length), kernel.floats, held.end / 4);
      addresses[row] = held.end;
      held.end += rowBytes;
    }
  }
  const out = held.end;
  let term = out + rowBytes;
  const { blend } = kernel.reserve(term + 8 * termCount);
  const { floats, integers } = kernel;
  const starts = [term];
  for (const { rows, weights } of blends) {
    for (let k = 0; k < rows.length; k++, term += 8) {
      integers[term >> 2] = addresses[rows[k]];
      floats[(term >> 2) + 1] = weights[k];
    }
    starts.push(term);
  }
  for (let i = 0, from = 0; i < ends.length; from = ends[i++]) {
    const index = blendIndexes[i];
    if (starts[index] < starts[index + 1]) blend(out, 4 * from, 4 * ends[i], starts[index], starts[index + 1]);
    else floats.fill(NaN, out / 4 + from, out / 4 + ends[i]);
  }
  copyValues(floats.subarray(out / 4, out / 4 + into.length), into);
}
