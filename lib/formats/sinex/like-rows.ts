import { decimalAt } from '../core/numbers';
import type { LineCursor } from '../core/text-file';

const SPACE = 32;
const MOST_ROWS = 512;

let scratch = new Float64Array(0);

/**
 * The lines after the cursor's that begin with the same bytes and end each field in the same column. Their numbers can
 * be read column by column, with no splitting.
 */
export class LikeRows {
  count = 0;
  private readonly stride: number;

  /** `ends` and `prefixEnd` are places in the cursor's line: of each field, and of what all the rows must share. */
  constructor(
    private readonly cursor: LineCursor,
    private readonly ends: number[],
    private readonly prefixEnd: number,
  ) {
    const { bytes, start, nextStart } = cursor;
    const stride = (this.stride = nextStart - start);
    let count = Math.max(0, Math.min(MOST_ROWS, Math.floor((bytes.length - nextStart) / stride)));
    const matchAt = (place: number): void => {
      const byte = bytes[place];
      let row = 0;
      for (let at = place + stride; row < count && bytes[at] === byte; at += stride) row++;
      count = row;
    };
    // The line's end first, which tells soonest that the next one differs.
    for (let place = nextStart - 1; place > ends[ends.length - 1]; place--) matchAt(place);
    for (const end of ends) {
      const byte = bytes[end];
      let row = 0;
      for (let at = end + stride; row < count && bytes[at] === byte && bytes[at - 1] > SPACE; at += stride) row++;
      count = row;
    }
    for (let place = start; place < prefixEnd; place++) matchAt(place);
    this.count = count;
  }

  /** Valid until the next call. The run ends before a row that has anything but a plain decimal in one of these fields. */
  numbers(fields: number[]): Float64Array[] {
    const {
      cursor: { bytes },
      stride,
      ends,
      count: most,
    } = this;
    if (scratch.length < fields.length * most) scratch = new Float64Array(fields.length * MOST_ROWS);
    return fields.map((field, k) => {
      const values = scratch.subarray(k * most, (k + 1) * most);
      const { count } = this;
      const width = ends[field] - Math.max(ends[field - 1], this.prefixEnd);
      let row = 0;
      for (let end = ends[field] + stride; row < count; row++, end += stride) {
        let from = end - width;
        while (bytes[from] === SPACE) from++;
        const value = decimalAt(bytes, from, end);
        if (value !== value) break;
        values[row] = value;
      }
      this.count = row;
      return values;
    });
  }

  /** Moves the cursor on, past so many of the rows. */
  skip(count: number): void {
    this.cursor.nextStart += count * this.stride;
    this.cursor.line += count;
  }
}
