import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { correlationTest, jointRegression } from './correlation';
import { Random } from './random';

function redNoise(random, length, lagOne, white = 0) {
  let state = random.normal();
  const next = () => (state = lagOne * state + Math.sqrt(1 - lagOne ** 2) * random.normal());
  return Float64Array.from({ length }, () => next() + white * random.normal());
}

describe('correlationTest', () => {
  it('gives the textbook values where there is no memory', () => {
    // By hand: Sxy = 8, Sxx = Syy = 10; t = 2.309 on 3 degrees of freedom.
    const test = correlationTest(Float64Array.of(1, 2, 3, NaN, 4, 5), Float64Array.of(2, 1, 4, 9, 3, 5), 0);
    expect(test).toMatchObject({ count: 5, effectiveCount: 5, r: expect.closeTo(0.8, 12) });
    expect(test.pValue).toBeCloseTo(0.1041, 4);
  });

  it.each([
    ['two red series', 0.7, 0, 12],
    ['a slow signal under noise', 0.95, 1.5, 12],
    ['one season of each year', 0.9, 0.7, 3],
  ])('rejects about one in twenty unrelated pairs: %s', (_, lagOne, white, monthsOfYear) => {
    const random = new Random(1);
    let [rejected, naive] = [0, 0];
    for (let trial = 0; trial < 2000; trial++) {
      const index = redNoise(random, 240, 0.9).map((value, i) => (i % 12 < monthsOfYear ? value : NaN));
      const series = redNoise(random, 240, lagOne, white);
      rejected += +(correlationTest(index, series, 26).pValue < 0.05) / 2000;
      naive += +(correlationTest(index, series, 0).pValue < 0.05) / 2000;
    }
    expect(rejected).toBeGreaterThan(0.025);
    expect(rejected).toBeLessThan(0.08);
    expect(naive).toBeGreaterThan(0.15);
  });
});

describe('jointRegression', () => {
  const random = new Random(2);
  const a = redNoise(random, 300, 0.8);
  const b = redNoise(random, 300, 0.9).map((value, i) => value + 0.7 * a[i]);
  const y = a.map((value, i) => 3 + 2 * value + random.normal() + (i % 11 ? 0 : NaN));

  it('equals a dense least-squares solution, with shares that add up to R²', () => {
    const kept = [...y.keys()].filter((i) => !Number.isNaN(y[i]));
    const design = new Matrix(kept.map((i) => [1, a[i], b[i]]));
    const observed = Matrix.columnVector(kept.map((i) => y[i]));
    const solution = solve(design, observed);
    const unexplained = design.mmul(solution).sub(observed).variance() / observed.variance();
    const [first, second] = jointRegression(a, b, y, 26);
    expect([first.slope, second.slope]).toEqual([1, 2].map((k) => expect.closeTo(solution.get(k, 0), 9)));
    expect(first.share + second.share).toBeCloseTo(1 - unexplained, 9);
  });

  it('does not credit a predictor that only follows the other', () => {
    const [first, second] = jointRegression(a, b, y, 26);
    expect(correlationTest(b, y, 26).pValue).toBeLessThan(0.05);
    expect(first.pValue).toBeLessThan(0.001);
    expect(Math.abs(second.slope)).toBeLessThan(3 * second.slopeSigma);
  });

  it('has no answer for two copies of one predictor', () => {
    expect(jointRegression(a, a, y, 26)[0].slope).toBeNaN();
  });
});
