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

export const EMPTY_TABLE: Table = { keys: new Int32Array(0), columns: [] };

export function toFixedPoint(value: number): number {
  return Math.abs(value) < LARGEST_VALUE ? Math.round(value * UNITS_PER_ONE) : MISSING;
}

export function fromFixedPoint(units: number): number {
  return units === MISSING ? NaN : units / UNITS_PER_ONE;
}

type Columns = Table['columns'];

/** Orders two rows by their columns in turn. The smaller one wins a repeat, whichever came first. */
export function compareRows(a: Columns, rowA: number, b: Columns, rowB: number): number {
  for (let c = 0; c < Math.max(a.length, b.length); c++) {
    const difference = (a[c]?.[rowA] ?? MISSING) - (b[c]?.[rowB] ?? MISSING);
    if (difference !== 0) return difference;
  }
  return 0;
}

export interface Merged {
  table: Table;
  /** Rows of `incoming` that are now in the table and were not before. */
  changed: number;
  /** Rows of `incoming` that differed from the stored row, and lost. */
  overruled: number;
}

export function mergeTables(stored: Table, incoming: Table, incomingWins = false): Merged {
  const [a, b] = [stored.keys, incoming.keys];
  if (a.length === 0) return { table: incoming, changed: b.length, overruled: 0 };
  const keys = new Int32Array(a.length + b.length);
  // A stored row's index, or the complement of an incoming row's.
  const origins = new Int32Array(keys.length);
  let [count, changed, overruled] = [0, 0, 0];
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    if (j === b.length || (i < a.length && a[i] < b[j])) {
      keys[count] = a[i];
      origins[count] = i++;
      continue;
    }
    keys[count] = b[j];
    origins[count] = ~j;
    if (i < a.length && a[i] === b[j]) {
      const order = compareRows(stored.columns, i, incoming.columns, j);
      if (order === 0 || (order < 0 && !incomingWins)) origins[count] = i;
      if (order < 0 && !incomingWins) overruled++;
      i++;
    }
    if (origins[count] < 0) changed++;
    j++;
  }
  const columns: Columns = [];
  for (let c = 0; c < Math.max(stored.columns.length, incoming.columns.length); c++) {
    const [old, fresh] = [stored.columns[c], incoming.columns[c]];
    const column = old || fresh ? new Int32Array(count) : null;
    for (let row = 0; column && row < count; row++) {
      const origin = origins[row];
      column[row] = origin >= 0 ? (old ? old[origin] : MISSING) : fresh ? fresh[~origin] : MISSING;
    }
    columns.push(column);
  }
  return { table: { keys: keys.subarray(0, count), columns }, changed, overruled };
}
