import { rgb } from 'd3-color';
import { expect, test } from 'vitest';
import { VARIABLES } from '@/lib/variables/variables';
import { divergingScale, sequentialScale } from './color-scale';

test('a diverging scale is symmetric, with round ticks', () => {
  expect(divergingScale([-0.03, 0.17, null, NaN], 'dryWet').ticks).toEqual([-0.2, -0.1, 0, 0.1, 0.2]);
  expect(divergingScale([-3, 1], 'dryWet', [0, 2])).toMatchObject({ range: [-2, 2], exceeded: [true, false] });
});

test('wet is teal and warm is red', () => {
  const [wet, warm] = ['pwv', 'temperature'].map((variable) =>
    rgb(divergingScale([1], VARIABLES[variable].ramps.diverging).color(1)),
  );
  expect(wet.b).toBeGreaterThan(wet.r);
  expect(warm.r).toBeGreaterThan(warm.b);
});

test('one wild station does not wash out a large network', () => {
  const values = [...Array.from({ length: 200 }, (_, i) => i / 200), 1000];
  expect(divergingScale(values, 'dryWet')).toMatchObject({ range: [-1, 1], exceeded: [false, true] });
  expect(sequentialScale(values, 'wet').range).toEqual([0, 1]);
});

test.each([[[]], [[0]], [[7, 7]]])('%j still gives a range', (values) => {
  for (const { range } of [divergingScale(values, 'dryWet'), sequentialScale(values, 'wet')]) {
    expect(range[0]).toBeLessThan(range[1]);
  }
});
