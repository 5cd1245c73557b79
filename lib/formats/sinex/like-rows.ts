import { FIELD_BYTES, type FixedField, type RowLayout } from '../columns/fixed-columns';
import { POWERS_OF_TEN } from '../core/numbers';
import type { LineCursor } from '../core/text-file';

const [SPACE, POINT] = [32, 46];

/**
 * The layout of rows that begin as the cursor's does and end each field in the same column, with these fields to be
 * read. Null if the next row is plainly not such. `ends` and `prefixEnd` are places in the bytes: of each field, and of
 * what all the rows must share.
 */
export function layoutLike(
  { bytes, start, nextStart }: LineCursor,
  ends: readonly number[],
  prefixEnd: number,
  wanted: readonly number[],
): RowLayout | null {
  const stride = nextStart - start;
  const same: number[] = [];
  const holdSame = (from: number, to: number): void => {
    for (let at = from; at < to; at++) same.push(at - start);
  };
  holdSame(start, prefixEnd);
  holdSame(ends[ends.length - 1], nextStart);
  for (const end of ends) holdSame(end, end + 1);
  if (same.some((place) => bytes[start + place] !== bytes[nextStart + place])) return null;

  const fields: FixedField[] = [];
  for (const field of wanted) {
    const [left, end] = [Math.max(ends[field - 1], prefixEnd), ends[field]];
    const from = Math.max(left, end - FIELD_BYTES);
    if (from > left && bytes[from] > SPACE) return null;
    if (from > left) holdSame(left, from + 1);
    let point = from;
    while (point < end && bytes[point] !== POINT) point++;
    const decimals = Math.max(0, end - point - 1);
    if (point < end) holdSame(point, point + 1);
    fields.push({
      start: from - start,
      end: end - start,
      skipped: [point - start],
      digits: [decimals + 1, 15],
      divisor: POWERS_OF_TEN[decimals],
    });
  }
  return { stride, same, filled: ends.map((end) => end - 1 - start), fields };
}
