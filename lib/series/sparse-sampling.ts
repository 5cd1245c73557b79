import { COLUMN, EPOCH_DAYS, type Layer, SPARSE_DAYS } from './layers';
import { type Chunk, fromFixedPoint, MISSING } from './packed-table';

/** Values by day, in order of time. */
export type DayValues = Map<number, number>;

/** How many observed days on each side say how a station samples. */
const NEIGHBOURS = 5;

/**
 * Of days with only an epoch or two, those where that is the station's way: most days around are alike. The others are
 * stumps, such as the closing midnight of a daily file, or what an outage has left.
 */
export function regularDays(sparse: DayValues, fullDays: readonly number[]): DayValues {
  const sparseDays = [...sparse.keys()];
  const regular: DayValues = new Map();
  let next = 0;
  sparseDays.forEach((day, i) => {
    while (fullDays[next] < day) next++;
    if (fullDays[next - 1] === day - 1 || fullDays[next] <= day + 1) return;
    const fullAround = fullDays.slice(Math.max(0, next - NEIGHBOURS), next + NEIGHBOURS);
    const all = [...fullAround, ...sparseDays.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1)].sort(
      (a, b) => a - b,
    );
    const at = all.indexOf(day);
    const around = all.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1);
    if (2 * around.filter((other) => sparse.has(other)).length > around.length) regular.set(day, sparse.get(day)!);
  });
  return regular;
}

/** The days on which a station's delays, or failing those its PWV, are sparsely sampled. */
export function sparseDaysOf(sparse: Chunk[], readDays: (column: number) => Chunk[]): number[] {
  const mainColumns = new Map<number, number>();
  forEachValue(sparse, SPARSE_DAYS, COLUMN.flaw, (day, column) => mainColumns.set(day, column));
  return [...new Set(mainColumns.values())].flatMap((column) =>
    [...sparseValues(sparse, () => readDays(column), column).keys()].filter((day) => mainColumns.get(day) === column),
  );
}

function forEachValue(chunks: Chunk[], layer: Layer, c: number, visit: (day: number, units: number) => void): void {
  for (const { block, table } of chunks) {
    const {
      keys,
      columns: { [c]: column },
    } = table;
    for (let row = 0; column && row < keys.length; row++) {
      if (column[row] !== MISSING) visit(block * layer.blockDays + keys[row], column[row]);
    }
  }
}

/** One column's days of `SPARSE_DAYS` that count. The full days, of `EPOCH_DAYS` and `GIVEN_DAYS`, are read only if need be. */
export function sparseValues(sparse: Chunk[], readDays: () => Chunk[], column: number): DayValues {
  const values: DayValues = new Map();
  const fullDays: number[] = [];
  forEachValue(sparse, SPARSE_DAYS, column, (day, units) => values.set(day, fromFixedPoint(units)));
  if (values.size > 0) forEachValue(readDays(), EPOCH_DAYS, column, (day) => fullDays.push(day));
  return regularDays(
    values,
    fullDays.sort((a, b) => a - b),
  );
}
