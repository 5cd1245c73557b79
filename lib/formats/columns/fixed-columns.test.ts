import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFixedRows } from './fixed-columns';

const WIDTH = 16;

function read(cells, decimals) {
  const point = WIDTH - decimals - 1;
  const field = {
    start: 0,
    end: WIDTH,
    skipped: [point],
    digits: [decimals + 1, 15],
    divisor: Number(`1e${decimals}`),
  };
  const bytes = Buffer.from(cells.map((cell) => `${cell.padStart(WIDTH)} x\n`).join(''), 'latin1');
  const layout = { stride: WIDTH + 3, same: [point, WIDTH, WIDTH + 2], filled: [WIDTH + 1], fields: [field] };
  const { count, columns } = readFixedRows(bytes, 0, 0, layout);
  return [...columns[0].subarray(0, count)];
}

const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
const columns = fc.nat(6).chain((decimals) => {
  const cell = fc.tuple(fc.constantFrom('', '-'), digits(1, 14 - decimals), digits(decimals, decimals));
  const cells = fc.array(
    cell.map(([sign, whole, part]) => `${sign}${whole}.${part}`),
    { minLength: 2, size: 'medium' },
  );
  return fc.tuple(cells, fc.constant(decimals));
});

test('a column of decimals is read to the very bit as Number reads it', () => {
  fc.assert(
    fc.property(columns, ([cells, decimals]) => void expect(read(cells, decimals)).toEqual(cells.map(Number))),
    { seed: 1, numRuns: 300 },
  );
});

test('after any changed byte, the reading stops there unless the cell is still such a decimal', () => {
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(32, 45, 46, 47, 48, 57, 58));
  fc.assert(
    fc.property(columns, fc.nat(WIDTH - 1), bytes, ([[first, second], decimals], at, byte) => {
      const whole = second.padStart(WIDTH);
      const changed = whole.slice(0, at) + String.fromCharCode(byte) + whole.slice(at + 1);
      const isDecimal = new RegExp(`^ *-?\\d+\\.\\d{${decimals}}$`).test(changed);
      expect(read([first, changed, first], decimals)).toEqual(
        (isDecimal ? [first, changed, first] : [first]).map(Number),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});
