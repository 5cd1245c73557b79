import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeTable, encodeTable } from './codec';
import { MISSING, type Table } from './packed-table';

const seeded = { seed: 1, numRuns: 300 };
const value = fc.oneof(
  fc.constant(MISSING),
  fc.integer({ min: -2e9, max: 2e9 }),
  fc.integer({ min: -50, max: 50 }).map((hundreds) => hundreds * 100),
);
const tables = (maxKey: number) =>
  fc
    .uniqueArray(fc.tuple(fc.nat(maxKey), value, value), { selector: ([key]) => key, maxLength: 60 })
    .map((rows): Table => {
      const [keys, ...columns] = [0, 1, 2].map((c) =>
        Int32Array.from(
          rows.toSorted((a, b) => a[0] - b[0]),
          (row) => row[c],
        ),
      );
      return { keys, columns };
    });
const rowsOf = ({ keys, columns }: Table) =>
  [...keys].map((key, row) => [key, ...[0, 1].map((c) => columns[c]?.[row] ?? MISSING)]);

describe('a packed table', () => {
  it('comes back exactly', () => {
    fc.assert(
      fc.property(tables(6e6), (table) => {
        expect(rowsOf(decodeTable(encodeTable(table).bytes))).toEqual(rowsOf(table));
      }),
      seeded,
    );
  });

  it('keeps the bytes of encoding 1, which stored databases hold', () => {
    const table = { keys: Int32Array.of(5, 10, 15), columns: [null, Int32Array.of(2000, MISSING, 1000)] };
    const head = [1, 3, 2];
    const threeStepsOfFive = [10, 3];
    const divisor1000 = [0xe8, 7];
    const bytes = Buffer.from([...head, ...threeStepsOfFive, 0, 0, 0, 0, 6, 0, 0, 0, ...divisor1000, 1, 0b101, 4, 1]);
    expect(encodeTable(table)).toEqual({ bytes, columnMask: 0b10 });
    expect(decodeTable(bytes)).toEqual(table);
  });

  it('is refused when its encoding is unknown', () => {
    expect(() => decodeTable(Buffer.from([2, 0, 0]))).toThrow('encoding 2');
  });
});
