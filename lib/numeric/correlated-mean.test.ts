import { describe, expect, it } from 'vitest';
import { correlatedMean } from './correlated-mean';
import { Random } from './random';

const monthsOf = (count) =>
  Array.from({ length: count }, (_, i) => ({
    start: 30 * i,
    end: 30 * i + 30,
    month: i % 12,
    year: Math.floor(i / 12),
  }));

function autoregressive(random, length, lagOne, sd) {
  let value = random.normal();
  return Float32Array.from(
    { length },
    () => sd * (value = lagOne * value + Math.sqrt(1 - lagOne ** 2) * random.normal()),
  );
}

/** The stated error over the true scatter of the mean, which is zero in every series. */
function errorRatio(months, make) {
  const random = new Random(months);
  let [stated, actual] = [0, 0];
  for (let trial = 0; trial < 600; trial++) {
    const { mean, sigma } = correlatedMean(make(random, 30 * months), monthsOf(months));
    stated += sigma ** 2;
    actual += mean ** 2;
  }
  return Math.sqrt(stated / actual);
}

describe('correlatedMean', () => {
  it('is the plain mean of the days in the runs', () => {
    const values = Float32Array.of(100, 1, NaN, 2, 6, 100);
    expect(correlatedMean(values, [{ start: 1, end: 5, month: 0, year: 0 }])).toEqual({ days: 3, mean: 3, sigma: NaN });
  });

  it.each([
    ['white noise, one month', 1, (random, n) => autoregressive(random, n, 0, 1)],
    ['AR(1), one month', 1, (random, n) => autoregressive(random, n, 0.5, 1)],
    ['AR(1), one year', 12, (random, n) => autoregressive(random, n, 0.6, 1)],
    [
      'AR(1) with gaps under a large seasonal cycle',
      120,
      (random, n) =>
        autoregressive(random, n, 0.6, 1).map((v, i) =>
          i % 30 < 6 ? NaN : v + 5 * Math.sin((2 * Math.PI * (Math.floor(i / 30) + 0.5)) / 12),
        ),
    ],
    [
      'a slow part under larger white noise',
      120,
      (random, n) => autoregressive(random, n, 0.98, 0.4).map((v) => v + random.normal()),
    ],
  ])('states an error within 20 %% of the true one: %s', (_, months, make) => {
    const ratio = errorRatio(months, make);
    expect(ratio).toBeGreaterThan(0.8);
    expect(ratio).toBeLessThan(1.2);
  });
});
