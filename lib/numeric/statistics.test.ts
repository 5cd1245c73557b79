import { expect, it } from 'vitest';
import { discoveries, fitLine, mean, median, spread, studentP } from './statistics';

it('skips missing values', () => {
  const values = [4, NaN, 1, 7, 2];
  expect([mean(values), median(values)]).toEqual([3.5, 3]);
  expect(spread(values)).toBeCloseTo(Math.sqrt(7), 12);
  expect([mean([]), median([NaN]), spread([1])]).toEqual([NaN, NaN, NaN]);
  expect(fitLine([0, 1, NaN, 3], [1, 3, 9, 7])).toMatchObject({
    count: 3,
    slope: expect.closeTo(2),
    r: expect.closeTo(1),
  });
});

it("gives the tabled quantiles of Student's t", () => {
  expect(studentP(12.706, 1)).toBeCloseTo(0.05, 5);
  expect(studentP(2.228, 10)).toBeCloseTo(0.05, 4);
  expect(studentP(-2.75, 30)).toBeCloseTo(0.01, 4);
  expect([studentP(0, 5), studentP(Infinity, 5)]).toEqual([1, 0]);
});

it('accepts every p-value up to the last one under its Benjamini-Hochberg limit', () => {
  // The limits are 0.0125, 0.025, 0.0375 and 0.05: 0.03 misses its own, and 0.035 carries it.
  expect(discoveries([0.035, 0.2, NaN, 0.001, 0.03])).toEqual([true, false, false, true, true]);
  expect(discoveries([0.04, 0.5, 0.9])).toEqual([false, false, false]);
});
