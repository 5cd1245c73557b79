import type { Catalog } from '@/lib/store/catalog';
import type { MonthlyIndex } from './network';

/** Each index from one source alone: the one that runs latest, then the longest. */
export function indicesOf(rows: Catalog['indexValues']): Record<string, MonthlyIndex> {
  const sources = new Map<string, typeof rows>();
  for (const row of rows) {
    const key = JSON.stringify([row.name, row.format]);
    if (!sources.has(key)) sources.set(key, []);
    sources.get(key)?.push(row);
  }
  const lastMonth = (source: typeof rows): number => source[source.length - 1].month;
  // With no prototype, an index may have any name, and "constructor" is none that we hold.
  const indices: Record<string, MonthlyIndex> = Object.create(null);
  for (const source of [...sources.values()].sort((a, b) => lastMonth(a) - lastMonth(b) || a.length - b.length)) {
    const firstMonth = source[0].month;
    const values = new Float64Array(lastMonth(source) - firstMonth + 1).fill(NaN);
    for (const { month, value } of source) values[month - firstMonth] = value;
    indices[source[0].name] = { firstMonth, values };
  }
  return indices;
}
