import { expect, it } from 'vitest';
import { cubicOfStep, degreeByBic, fitCubic, turningPoints } from './cubic';

it('finds the turning points of a cubic of either sign, and of a parabola', () => {
  // The derivative is ±3 (t + 1) (t − 3), or ±3 (t − 1) (t + 3).
  expect(turningPoints([0, -9, -3, 1], -5, 5)).toEqual({ maximum: -1, minimum: 3 });
  expect(turningPoints([0, 9, 3, -1], -5, 5)).toEqual({ maximum: 3, minimum: -1 });
  expect(turningPoints([0, -9, 3, 1], -5, 5)).toEqual({ maximum: -3, minimum: 1 });
  expect(turningPoints([0, 4, -1, 0], -5, 5)).toEqual({ maximum: 2, minimum: NaN });
});

it('gives no turning point outside the range, or where the cubic only rises', () => {
  expect(turningPoints([0, -9, -3, 1], 0, 5)).toEqual({ maximum: NaN, minimum: 3 });
  expect(turningPoints([0, 1, 0, 1], -5, 5)).toEqual({ maximum: NaN, minimum: NaN });
});

it('fits a cubic through gaps, and nothing to too few values', () => {
  const values = Float64Array.from({ length: 40 }, (_, i) =>
    i < 2 || i % 7 === 0 ? NaN : i ** 3 - 60 * i ** 2 + 900 * i,
  );
  const close = (value) => expect.closeTo(value, 8);
  expect(fitCubic(values)).toMatchObject({ cubicCoefficient: close(1), maximum: close(10), minimum: close(30) });
  expect(fitCubic(Float64Array.of(1, 2, NaN, 3))).toBeNull();
  expect(fitCubic(Float64Array.of(NaN))).toBeNull();
});

it('picks a higher degree only when the sample is large enough to show its gain', () => {
  const rms = [10, 9.99, 9.99, 9.8, 9.799, 9.798];
  expect([100, 2000].map((count) => degreeByBic(rms, count))).toEqual([0, 3]);
});

it.each([-0.7, 0, 0.3, 1.2])('gives the cubic term that a fit finds in a step at %d', (at) => {
  const step = Float64Array.from({ length: 4001 }, (_, i) => +(i / 2000 - 1 > at));
  expect(cubicOfStep(at)).toBeCloseTo(fitCubic(step)!.cubicCoefficient * 2000 ** 3, 2);
});
