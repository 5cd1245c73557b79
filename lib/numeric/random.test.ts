import { expect, test } from 'vitest';
import { Random } from './random';

const draws = (random, count) => Float64Array.from({ length: count }, () => random.normal());

test('a seed fixes the stream', () => {
  expect(draws(new Random(1, 2), 20)).toEqual(draws(new Random(1, 2), 20));
  expect(draws(new Random(1, 2), 20)).not.toEqual(draws(new Random(2, 1), 20));
});

test('normal draws have the tabulated tail probabilities', () => {
  const values = draws(new Random(1), 1e6);
  for (const [limit, probability] of [
    [0, 0.5],
    [0.25, 0.401294],
    [1, 0.158655],
    [2, 0.02275],
    [3, 0.00135],
    [3.6, 0.000159],
  ]) {
    const fourSigma = 4 * Math.sqrt((probability * (1 - probability)) / values.length);
    for (const sign of [1, -1]) {
      const share = values.filter((value) => sign * value > limit).length / values.length;
      expect(Math.abs(share - probability)).toBeLessThan(fourSigma);
    }
  }
});

test('the first draws of neighbouring seeds are uncorrelated', () => {
  const first = Array.from({ length: 40_001 }, (_, i) => new Random(7, i).normal());
  const correlation = first.slice(1).reduce((sum, value, i) => sum + value * first[i], 0) / 40_000;
  expect(Math.abs(correlation)).toBeLessThan(0.02);
});

test('whole numbers fill their range evenly', () => {
  const random = new Random(3);
  const counts = [0, 0, 0, 0, 0];
  for (let i = 0; i < 50_000; i++) counts[random.integer(5)]++;
  expect(counts).toHaveLength(5);
  for (const count of counts) expect(Math.abs(count - 10_000)).toBeLessThan(400);
});

test('filling an array gives the same stream as single draws', () => {
  const [random, filled] = [new Random(3), new Float64Array(5000)];
  random.fillNormal(filled, 3000);
  random.fillNormal(filled.subarray(3000), 2000);
  expect(filled).toEqual(draws(new Random(3), 5000));
});
