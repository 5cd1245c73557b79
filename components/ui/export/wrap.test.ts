import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrap } from './wrap';

const widthOf = (text) => Array.from(text).reduce((sum, character) => sum + (character > '\u2e7f' ? 2 : 1), 0);
const lines = (text, width) => wrap(text, width, widthOf);

test('English breaks at spaces, and never inside a date, an error or a quantity', () => {
  expect(lines('from 1996-01-01 it rose by 0.12 ± 0.05 mm/yr', 18)).toEqual([
    'from 1996-01-01 it',
    'rose by',
    '0.12 ± 0.05 mm/yr',
  ]);
});

test('the parts of a subtitle stay whole, and no line ends in a dot', () => {
  expect(lines('1996 to 2010 · standard method · steps left in', 26)).toEqual([
    '1996 to 2010',
    'standard method',
    'steps left in',
  ]);
});

test('Japanese keeps punctuation, particles and numbers with their words, at any width', () => {
  const text = '白抜きの観測点（1,300点）では、トレンドが有意ではありません。「標準手法」で2010年まで求めました。';
  for (let width = 20; width < 70; width++) {
    const set = lines(text, width);
    expect(set.join('')).toBe(text);
    expect(set.filter((line) => /^[、。）」のがでは年]|[（「]$/.test(line))).toEqual([]);
    for (const word of ['トレンド', '1,300点', '2010年']) expect(set.some((line) => line.includes(word))).toBe(true);
  }
});

test('any text fits its width, and loses no character', () => {
  const piece = fc.constantFrom('a', 'word', ' ', '\n', '可降水量', 'の', '。', '（', '12', 'x'.repeat(30), '𠮷');
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 2, max: 40 }), (pieces, width) => {
      const set = lines(pieces.join(''), width);
      expect(set.join('').replace(/\s/g, '')).toBe(pieces.join('').replace(/\s/g, ''));
      for (const line of set) {
        expect(widthOf(line)).toBeLessThanOrEqual(width);
        expect(line).not.toMatch(/^$|\p{Surrogate}/u);
      }
    }),
    { seed: 1 },
  );
});
