import { expect, test } from 'vitest';
import { dot } from '../cholesky';
import { Random } from '../random';
import { eofs } from './eof';

const [ROWS, DAYS] = [400, 3000];

/** Eight waves of falling strength, and noise. `gapsOf` gives a row's test for a missing day. */
function rowsWith(seed, gapsOf) {
  const [random, chance] = [new Random(seed), new Random(seed, 1)];
  const strengths = Array.from({ length: DAYS }, () =>
    Array.from({ length: 8 }, (_, k) => (8 / (1 + k)) * random.normal()),
  );
  return Array.from({ length: ROWS }, (_, i) => {
    const isMissing = gapsOf(chance, i);
    const waves = strengths[0].map((_, k) => Math.cos((Math.PI * k * (i + 0.5)) / ROWS));
    return Float32Array.from(
      strengths,
      (own, day) => dot(own, waves) + 2 * random.normal() + (isMissing(day) ? NaN : 0),
    );
  });
}

/** Late starts, early ends, an outage, lost winters at a tenth of the stations, and days that all of them lack. */
function realGaps(random, i) {
  const start = random.uniform() < 0.4 ? random.uniform(0, 0.35 * DAYS) : 0;
  const end = random.uniform() < 0.2 ? random.uniform(0.8 * DAYS, DAYS) : DAYS;
  const [outage, length] = [random.uniform(0, DAYS), random.uniform(0, 200)];
  return (day) =>
    day < start ||
    day > end ||
    (day > outage && day < outage + length) ||
    (i % 10 === 0 && day % 365 < 80) ||
    day % 97 === 0 ||
    random.uniform() < 0.03;
}

const bothWays = (rows) => [true, false].map((isFormed) => eofs(rows, 8, 90, isFormed));

const noGaps = () => () => false;
const misfit = (a, b) => 1 - Math.abs(dot(a.pattern, b.pattern));

test('without gaps the modes are those of the formed covariance', () => {
  const [exact, implicit] = bothWays(rowsWith(1, noGaps));
  expect(implicit.modes).toHaveLength(8);
  exact.modes.forEach((mode, k) => {
    expect(implicit.modes[k].variance / mode.variance).toBeCloseTo(1, 5);
    expect(misfit(mode, implicit.modes[k])).toBeLessThan(1e-8);
  });
});

test.each([2, 3])(
  'with the gaps of real records the stronger ones differ by less than the gaps themselves do (seed %i)',
  (seed) => {
    const [exact, implicit] = bothWays(rowsWith(seed, realGaps));
    const complete = eofs(rowsWith(seed, noGaps), 8, 90);
    expect([implicit.kept, implicit.fewestSharedDays]).toEqual([exact.kept, exact.fewestSharedDays]);
    expect(implicit.totalVariance / exact.totalVariance).toBeCloseTo(1, 5);
    expect(implicit.modes).toHaveLength(8);

    // The last two have under a fortieth of the first one's variance, and differ by up to three times what the gaps do.
    exact.modes.slice(0, 6).forEach((mode, k) => {
      expect(misfit(mode, implicit.modes[k])).toBeLessThan(misfit(mode, complete.modes[k]));
      if (k >= 3) return;
      expect(Math.abs(implicit.modes[k].variance / mode.variance - 1)).toBeLessThan(0.003);
      expect(misfit(mode, implicit.modes[k])).toBeLessThan(1e-4);
    });
  },
);

test('the same rows are left out for sharing too few days', () => {
  const rows = rowsWith(4, (_, i) => (day) => (i < 5 ? day > 500 : i < 40 ? day < 450 : i === 40 ? day > 50 : false));
  const [exact, implicit] = bothWays(rows);
  expect(exact.kept).toHaveLength(ROWS - 6);
  expect([implicit.kept, implicit.fewestSharedDays]).toEqual([exact.kept, exact.fewestSharedDays]);
});
