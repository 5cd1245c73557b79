import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonBytes } from './json-bytes';

const rounded = fc
  .tuple(
    fc.integer({ min: -2.1e9, max: 2.1e9 }).chain((n) => fc.constantFrom(n, n % 1000, n % 10)),
    fc.constantFrom(1, 100, 1e4),
  )
  .map(([n, scale]) => n / scale);

test('a long list comes out as JSON.stringify has it, whatever it holds', () => {
  const item = fc.oneof(
    rounded,
    rounded,
    fc.constantFrom(NaN, -0, Infinity, null, '2020-01-01'),
    fc.double(),
    fc.string({ unit: 'grapheme' }),
    fc.string(),
  );
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 3 }), (items) => {
      const list = Array.from({ length: 600 }, (_, i) => items[i % items.length]);
      const value = {
        name: 'つくば',
        list,
        none: [],
        modes: [
          { list, gone: undefined },
          { items, list },
        ],
        items,
      };
      expect(Buffer.from(jsonBytes(value)).toString()).toBe(JSON.stringify(value));
    }),
    { seed: 1, numRuns: 1500 },
  );
});
