import { expect, it } from 'vitest';
import { runningMean } from './running-mean';

it('is centred, skips gaps, and has no value at the ends or on too few', () => {
  const values = Float64Array.of(1, 2, 6, NaN, NaN, 3, 5, 7);
  expect([...runningMean(values, 3)]).toEqual([NaN, 3, 4, NaN, NaN, 4, 5, NaN]);
});
