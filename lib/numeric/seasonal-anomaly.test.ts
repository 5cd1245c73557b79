import { expect, it } from 'vitest';
import { Random } from './random';
import { seasonalAnomaly } from './seasonal-anomaly';
import { fitSeasonal, residualsOf } from './seasonal-fit';

it.each([
  [400, -3000, false],
  [1461, 0, true],
  [5000, 9876, false],
  [5000, 9876, true],
])('equals the unfolded fit for %i days from day %i (weighted: %s)', (length, firstDay, weighted) => {
  const random = new Random(length);
  const values = Float32Array.from({ length }, (_, i) =>
    i < 30 || random.uniform() < 0.3 ? NaN : 2400 + i / 100 + 80 * Math.sin(i / 58) + 30 * random.normal(),
  );
  const weights = weighted ? values.map(() => random.uniform(0.001, 1)) : undefined;
  const plain = residualsOf(fitSeasonal(values, firstDay, { degree: 0, weights })!, values, firstDay);
  const folded = seasonalAnomaly(values, firstDay, weights)!;
  const differs = (value, i) => !(Object.is(value, plain[i]) || Math.abs(value - plain[i]) < 1e-4);
  expect(Array.from(folded).filter(differs)).toEqual([]);
});

it('has no answer for too few days', () => {
  expect(seasonalAnomaly(Float32Array.of(1, 2, NaN, 4), 0)).toBeNull();
  expect(seasonalAnomaly(new Float32Array(0), 0)).toBeNull();
});
