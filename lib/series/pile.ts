import { compareRows, MISSING, type Table, toFixedPoint } from './table';

export interface PiledTable {
  label: string;
  block: number;
  table: Table;
  /** Rows that went in, repeats included. */
  rowCount: number;
}

const ROWS_PER_KEY = 2 ** 26;

function grown(array: Int32Array, length: number, fill: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return fill === 0 ? larger : larger.fill(fill, array.length);
}

/** Rows of many series in any order, to be sorted into one table for each series and block. */
export class Pile {
  size = 0;
  private groupOfRow: Int32Array = new Int32Array(0);
  private keys: Int32Array = new Int32Array(0);
  private columns: (Int32Array | null)[] = [];
  private readonly groups = new Map<string, Map<number, number>>();
  private groupCount = 0;

  /** The number under which `push` takes rows of this series and block. */
  group(label: string, block: number): number {
    let blocks = this.groups.get(label);
    if (!blocks) this.groups.set(label, (blocks = new Map()));
    if (!blocks.has(block)) blocks.set(block, this.groupCount++);
    return blocks.get(block) as number;
  }

  /** Appends `count` rows. Row i has `groups[i]` and `keys[i]`, and its values at `sourceRows[i]` in `sources`. */
  push(
    count: number,
    groups: Int32Array,
    keys: Int32Array,
    sourceRows: Int32Array,
    sources: (ArrayLike<number> | undefined)[],
  ): void {
    const start = this.size;
    this.size += count;
    if (this.size > this.keys.length) {
      const capacity = Math.max(this.size, this.keys.length * 2);
      this.groupOfRow = grown(this.groupOfRow, capacity, 0);
      this.keys = grown(this.keys, capacity, 0);
      this.columns = this.columns.map((column) => column && grown(column, capacity, MISSING));
    }
    this.groupOfRow.set(groups.subarray(0, count), start);
    this.keys.set(keys.subarray(0, count), start);
    sources.forEach((source, c) => {
      this.columns[c] ??= source ? new Int32Array(this.keys.length).fill(MISSING) : null;
      const column = this.columns[c];
      if (source && column) for (let i = 0; i < count; i++) column[start + i] = toFixedPoint(source[sourceRows[i]]);
    });
  }

  /** Gives the tables series by series, blocks ascending, and leaves the pile empty. */
  *drain(): Generator<PiledTable> {
    const { order, starts } = this.rowsByGroup();
    for (const [label, blocks] of this.groups) {
      for (const [block, group] of [...blocks].sort(([a], [b]) => a - b)) {
        const rows = order.subarray(starts[group], starts[group + 1]);
        yield { label, block, rowCount: rows.length, table: this.gather(this.winners(rows)) };
      }
    }
    this.clear();
  }

  clear(): void {
    for (const column of this.columns) column?.fill(MISSING, 0, this.size);
    this.groups.clear();
    this.size = this.groupCount = 0;
  }

  private rowsByGroup(): { order: Int32Array; starts: Int32Array } {
    const { groupOfRow, size } = this;
    const starts = new Int32Array(this.groupCount + 1);
    for (let row = 0; row < size; row++) starts[groupOfRow[row] + 1]++;
    for (let group = 0; group < this.groupCount; group++) starts[group + 1] += starts[group];
    const next = starts.slice();
    const order = new Int32Array(size);
    for (let row = 0; row < size; row++) order[next[groupOfRow[row]]++] = row;
    return { order, starts };
  }

  /** The rows in the order of their keys, with only the winner of each repeat. */
  private winners(rows: Int32Array): Int32Array {
    const { keys, columns } = this;
    let sorted = true;
    for (let i = 1; sorted && i < rows.length; i++) sorted = keys[rows[i - 1]] <= keys[rows[i]];
    if (!sorted) {
      // Key and row in one double, for the native sort: a comparator is several times slower.
      const packed = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++) packed[i] = keys[rows[i]] * ROWS_PER_KEY + rows[i];
      packed.sort();
      for (let i = 0; i < rows.length; i++) rows[i] = packed[i] - Math.floor(packed[i] / ROWS_PER_KEY) * ROWS_PER_KEY;
    }
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (count === 0 || keys[rows[count - 1]] !== keys[row]) rows[count++] = row;
      else if (compareRows(columns, row, columns, rows[count - 1]) < 0) rows[count - 1] = row;
    }
    return rows.subarray(0, count);
  }

  private gather(rows: Int32Array): Table {
    const pick = (source: Int32Array): Int32Array => {
      const picked = new Int32Array(rows.length);
      for (let i = 0; i < rows.length; i++) picked[i] = source[rows[i]];
      return picked;
    };
    return { keys: pick(this.keys), columns: this.columns.map((column) => column && pick(column)) };
  }
}
