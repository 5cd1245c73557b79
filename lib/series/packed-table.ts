/** Values are kept as whole ten-thousandths: exact for every format's decimals, and small once packed. */
export const UNITS_PER_ONE = 10_000;
/** The largest 32-bit integer, so that a missing value loses every comparison. */
export const MISSING = 0x7fffffff;
const LARGEST_VALUE = 200_000;

/** Rows in ascending order of their key, each key once. A column with no value at all may be null. */
export interface Table {
  keys: Int32Array;
  columns: (Int32Array | null)[];
}

/** The table of one block of time. */
export interface Chunk {
  block: number;
  table: Table;
}

export const EMPTY_TABLE: Table = { keys: new Int32Array(0), columns: [] };

export function toFixedPoint(value: number): number {
  // `Math.round`, at a third of its cost.
  return Math.abs(value) < LARGEST_VALUE ? Math.floor(value * UNITS_PER_ONE + 0.5) | 0 : MISSING;
}

export function fromFixedPoint(units: number): number {
  return units === MISSING ? NaN : units / UNITS_PER_ONE;
}

export function keptRows({ keys, columns }: Table, keeps: (key: number) => boolean): Table {
  const rows: number[] = [];
  for (let row = 0; row < keys.length; row++) if (keeps(keys[row])) rows.push(row);
  const pick = (cells: Int32Array): Int32Array => {
    const picked = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked[i] = cells[rows[i]];
    return picked;
  };
  return { keys: pick(keys), columns: columns.map((column) => column && pick(column)) };
}

/** For tables whose keys do not mix, as when a record grows. */
function endToEnd(early: Table, late: Table): Table {
  const joined = (head?: Int32Array | null, tail?: Int32Array | null): Int32Array => {
    const cells = new Int32Array(early.keys.length + late.keys.length).fill(MISSING);
    if (head) cells.set(head);
    if (tail) cells.set(tail, early.keys.length);
    return cells;
  };
  const columns = Array.from({ length: Math.max(early.columns.length, late.columns.length) }, (_, c) =>
    early.columns[c] || late.columns[c] ? joined(early.columns[c], late.columns[c]) : null,
  );
  return { keys: joined(early.keys, late.keys), columns };
}

/**
 * The rows of `first`, and those of `second` whose key it lacks. `shared` has two numbers for each key in both: its row
 * in the union, and its row in `second`.
 */
export function unionOf(first: Table, second: Table): { table: Table; shared: number[] } {
  const [a, b] = [first.keys, second.keys];
  if (a[a.length - 1] < b[0]) return { table: endToEnd(first, second), shared: [] };
  if (b.length === 0 || a[0] > b[b.length - 1]) return { table: endToEnd(second, first), shared: [] };
  const keys = new Int32Array(a.length + b.length);
  // A row of `first`, or the complement of a row of `second`.
  const origins = new Int32Array(keys.length);
  const shared: number[] = [];
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    if (i === a.length || (j < b.length && b[j] < a[i])) {
      keys[count] = b[j];
      origins[count] = ~j++;
      continue;
    }
    if (j < b.length && a[i] === b[j]) shared.push(count, j++);
    keys[count] = a[i];
    origins[count] = i++;
  }
  const columns: Table['columns'] = [];
  for (let c = 0; c < Math.max(first.columns.length, second.columns.length); c++) {
    const [own, other] = [first.columns[c], second.columns[c]];
    const column = own || other ? new Int32Array(count) : null;
    for (let row = 0; column && row < count; row++) {
      const origin = origins[row];
      column[row] = origin >= 0 ? (own ? own[origin] : MISSING) : other ? other[~origin] : MISSING;
    }
    columns.push(column);
  }
  return { table: { keys: keys.subarray(0, count), columns }, shared };
}
