import type { DayAxis, Field } from './network';

/** A field of NaN, in memory that threads can share without a copy. */
export function emptyField(rowCount: number, { firstDay, dayCount }: DayAxis): Field {
  const values = new Float32Array(new SharedArrayBuffer(rowCount * dayCount * Float32Array.BYTES_PER_ELEMENT));
  return { rowCount, firstDay, dayCount, values: values.fill(NaN) };
}

export function rowOf(field: Field, row: number): Float32Array {
  return field.values.subarray(row * field.dayCount, (row + 1) * field.dayCount);
}
