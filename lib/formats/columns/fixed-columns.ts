import { Kernel } from '@/lib/numeric/kernel';
import { KERNEL_BASE64 } from './kernel.generated';

/** See kernel.wat. */
interface Functions {
  likeRows(row: number, stride: number, count: number, pattern: number): number;
  numbers(
    text: number,
    stride: number,
    count: number,
    lanes: number,
    leastDigits: number,
    mostDigits: number,
    divisor: number,
    out: number,
  ): number;
}

/** The most bytes that a field may take up. */
export const FIELD_BYTES = 16;
const MOST_ROWS = 512;
const UNUSED_LANE = 128;

const pairs = (first: number): Uint8Array =>
  new Uint8Array(new Int16Array(8).map((_, i) => (i & 1 ? 1 : first)).buffer);
const CONSTANTS = Buffer.concat([
  ...[' ', '0', 9, '-'].map((byte) => Buffer.alloc(FIELD_BYTES, byte)),
  ...[10, 100, 10_000].map(pairs),
]);

/** A number that is aligned to the right. Places count from the row's start. */
export interface FixedField {
  start: number;
  end: number;
  /** Places inside it that are passed over, such as that of its decimal point. */
  skipped: readonly number[];
  /** The least and the most. A double holds 15. */
  digits: readonly [number, number];
  /** Of the whole number that its digits make. */
  divisor: number;
}

export interface RowLayout {
  /** With the line end. */
  stride: number;
  /** The places at which every row has the model row's byte, and those at which it has no blank. */
  same: readonly number[];
  filled: readonly number[];
  fields: readonly FixedField[];
}

const kernel = new Kernel<Functions>(KERNEL_BASE64);

/**
 * Reads rows that are laid out as a model row is, several times sooner than splitting them would. It is only a short
 * cut: it stops before the first row that is anything else. Gives each field's values, valid until the next call.
 */
export function readFixedRows(
  bytes: Uint8Array,
  modelStart: number,
  start: number,
  { stride, same, filled, fields }: RowLayout,
): { count: number; columns: Float64Array[] } {
  const most = Math.max(0, Math.min(MOST_ROWS, Math.floor((bytes.length - start) / stride)));
  const pattern = Kernel.START + FIELD_BYTES;
  const out = pattern + 48 * Math.ceil(stride / 16);
  const text = out + 8 * most * fields.length + FIELD_BYTES;
  const { likeRows, numbers } = kernel.reserve(text + most * stride);
  const { bytes: memory, doubles } = kernel;
  memory.set(CONSTANTS);
  memory.set(bytes.subarray(start, start + most * stride), text);
  memory.fill(0, pattern, out);
  const inPattern = (place: number): number => pattern + 48 * (place >> 4) + (place & 15);
  for (const place of same) {
    memory[inPattern(place)] = bytes[modelStart + place];
    memory[inPattern(place) + 16] = 255;
  }
  for (const place of filled) memory[inPattern(place) + 32] = 255;

  let count = likeRows(text, stride, most, pattern);
  const columns = fields.map(({ start, end, skipped, digits, divisor }, k) => {
    let lane = Kernel.START + FIELD_BYTES;
    for (let place = end - 1; place >= start; place--)
      if (!skipped.includes(place)) memory[--lane] = place - end + FIELD_BYTES;
    while (lane > Kernel.START) memory[--lane] = UNUSED_LANE;
    const into = out + 8 * most * k;
    count = numbers(text + end - FIELD_BYTES, stride, count, Kernel.START, digits[0], digits[1], divisor, into);
    return doubles.subarray(into / 8, into / 8 + count);
  });
  return { count, columns };
}
