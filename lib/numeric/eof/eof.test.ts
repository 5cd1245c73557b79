import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { dot } from '../cholesky';
import { Random } from '../random';
import { fitLine } from '../statistics';
import { operatorOf, pairwiseCovariance } from './covariance';
import { eofs } from './eof';
import { leadingEigenpairs } from './lanczos';
import { loadPanels } from './panels';

const sum = (values) => values.reduce((total, value) => total + value, 0);

function plainCovariance(a, b) {
  let [total, count] = [0, 0];
  for (let t = 0; t < a.length; t++) {
    if (Number.isNaN(a[t] * b[t])) continue;
    total += a[t] * b[t];
    count++;
  }
  return { value: total / count, count };
}

function denseModes(rows) {
  const matrix = new Matrix(rows.map((a) => rows.map((b) => plainCovariance(a, b).value)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, k) => {
      const vector = eigenvectorMatrix.getColumn(k);
      return { fraction: value / matrix.trace(), pattern: vector.map((e) => e * Math.sign(sum(vector))) };
    })
    .reverse();
}

/** Cosine patterns along a line of stations, with these standard deviations, under noise of 1. */
function planted(stations, days, deviations, seed) {
  const random = new Random(seed);
  const patterns = deviations.map((_, k) =>
    Array.from(
      { length: stations },
      (_, i) => Math.cos((Math.PI * k * (i + 0.5)) / stations) * Math.sqrt((k ? 2 : 1) / stations),
    ),
  );
  const amplitudes = deviations.map((deviation) =>
    Float64Array.from({ length: days }, () => deviation * random.normal()),
  );
  const rows = Array.from({ length: stations }, (_, i) =>
    Float32Array.from(
      { length: days },
      (_, t) => random.normal() + sum(patterns.map((p, k) => p[i] * amplitudes[k][t])),
    ),
  );
  return { rows, patterns, amplitudes, random };
}

const punch = (rows, share, random) =>
  rows.forEach((row) => row.forEach((_, t) => random.uniform() < share && (row[t] = NaN)));
const largestDifference = (a, b) => Math.max(...Array.from(a, (value: number, i) => Math.abs(value - b[i])));

it('has kernels that were assembled from their current sources', () => {
  expect(() =>
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/assemble-kernel.ts', '--check']),
  ).not.toThrow();
});

describe('pairwiseCovariance', () => {
  // 1,030 rows are enough for helper threads and float32, and the case after it finds the kernel's memory used.
  it.each([
    [1, 5],
    [53, 1024],
    [6, 2049],
    [1030, 1100],
    [7, 100],
  ])('equals plain sums for %i rows of %i days', (size, days) => {
    const { rows, random } = planted(size, days, [9], size);
    punch(rows, 0.2, random);
    const { values, sharedDays, stride } = pairwiseCovariance(loadPanels(rows)!);
    for (let i = 0; i < size; i++) {
      for (let j = i; j >= 0; j -= size > 100 ? 47 : 1) {
        const { value, count } = plainCovariance(rows[i], rows[j]);
        if (sharedDays[i * stride + j] !== count) expect.fail(`count of ${i}, ${j}`);
        if (!(Math.abs(values[i * stride + j] - value) < 1e-6 * (1 + Math.abs(value))))
          expect.fail(`value of ${i}, ${j}`);
      }
    }
  });
});

describe('eofs', () => {
  it.each([
    ['a steep spectrum', [40, 20, 10, 5], 0],
    ['a flat spectrum', [], 0],
    ['gaps', [40, 20, 10, 5], 0.2],
  ])('equals a dense solution to 1e-6 with %s', (_, deviations, missing) => {
    const { rows, random } = planted(150, 3000, deviations, 1);
    punch(rows, missing, random);
    const dense = denseModes(rows);
    const { modes } = eofs(rows, 10, 100);
    expect(modes).toHaveLength(10);
    modes.forEach(({ pattern, varianceFraction }, k) => {
      expect(Math.abs(varianceFraction / dense[k].fraction - 1)).toBeLessThan(1e-6);
      expect(largestDifference(pattern, dense[k].pattern)).toBeLessThan(1e-6);
    });
  });

  it('gives plain projections on complete data', () => {
    const { rows } = planted(9, 1500, [8, 4], 2);
    for (const { pattern, timeFunction } of eofs(rows, 9, 100).modes) {
      const projection = Array.from(timeFunction, (_, t) =>
        dot(
          pattern,
          rows.map((row) => row[t]),
        ),
      );
      expect(largestDifference(timeFunction, projection)).toBeLessThan(1e-9);
    }
  });

  it('recovers planted patterns and amplitudes with a fifth missing and one end of the network starting late', () => {
    const { rows, patterns, amplitudes, random } = planted(120, 5000, [30, 18, 10], 3);
    punch(rows, 0.2, random);
    rows.slice(0, 45).forEach((row) => row.fill(NaN, 0, 1000 + random.integer(500)));
    const { modes } = eofs(rows, 3, 100);
    modes.forEach(({ pattern, timeFunction, separated }, k) => {
      expect(Math.abs(dot(pattern, patterns[k]))).toBeGreaterThan(0.99);
      expect(separated).toBe(true);
      const early = fitLine(amplitudes[k].subarray(0, 1000), timeFunction);
      expect(Math.abs(Math.abs(early.slope) - 1)).toBeLessThan(0.1);
      expect(Math.abs(early.r)).toBeGreaterThan(0.95);
    });
    expect(eofs(rows, 1, 100).modes[0]).toEqual(modes[0]);
  });

  it('takes rows from one reused array, and fewer than were announced', () => {
    const { rows } = planted(7, 1200, [8, 4], 8);
    const reused = new Float32Array(1200);
    function* stream() {
      for (const row of rows) yield (reused.set(row), reused);
    }
    expect(eofs({ length: 13, [Symbol.iterator]: stream }, 3, 100)).toEqual(eofs(rows, 3, 100));
  });

  it('has no amplitude on a day without stations', () => {
    const { rows } = planted(8, 400, [5], 4);
    rows.forEach((row) => (row[7] = NaN));
    const [{ timeFunction }] = eofs(rows, 1, 100).modes;
    expect([...timeFunction.keys()].filter((t) => Number.isNaN(timeFunction[t]))).toEqual([7]);
  });

  it('leaves out the fewest rows that do not overlap the rest', () => {
    const { rows } = planted(8, 1000, [9], 5);
    [0, 5].forEach((i) => rows[i].fill(NaN, 450));
    [1, 2, 3].forEach((i) => rows[i].fill(NaN, 0, 400));
    const { kept, fewestSharedDays, modes } = eofs(rows, 1, 100);
    expect({ kept, fewestSharedDays }).toEqual({ kept: [1, 2, 3, 4, 6, 7], fewestSharedDays: 600 });
    expect(largestDifference(modes[0].pattern, denseModes(kept.map((i) => rows[i]))[0].pattern)).toBeLessThan(1e-6);
  });

  it("marks equal modes as not separated, with North's error for the days' memory", () => {
    const { rows, patterns } = planted(40, 2000, [30, 0, 0], 6);
    // A travelling wave: its sine and cosine have the same variance.
    rows.forEach((row, i) =>
      row.forEach((_, t) => (row[t] += 10 * (patterns[1][i] * Math.sin(t) + patterns[2][i] * Math.cos(t)))),
    );
    const doubled = rows.map((row) => Float32Array.from({ length: 4000 }, (_, t) => row[t >> 1]));
    const { modes } = eofs(doubled, 3, 100);
    // Each day twice: lag 1 correlates by a half, so 4,000 days are worth 4,000 / 1.5.
    expect(modes[0].effectiveDays / (4000 / 1.5)).toBeCloseTo(1, 0.7);
    expect(modes[0].northError / modes[0].varianceFraction).toBeCloseTo(Math.sqrt(3 / 4000), 2.5);
    expect(modes.map((mode) => mode.separated)).toEqual([true, false, false]);
  });

  it('gives no mode without variance', () => {
    const { rows } = planted(1, 300, [], 7);
    expect(eofs([], 3, 100).modes).toEqual([]);
    expect(eofs(rows, 3, 100).modes).toEqual([]);
    expect(eofs([new Float32Array(300), new Float32Array(300)], 3, 100).modes).toEqual([]);
    expect(eofs([rows[0], rows[0], rows[0]], 3, 100).modes.map((mode) => mode.varianceFraction)).toEqual([
      expect.closeTo(1, 6),
    ]);
  });
});

it('finds every copy of a repeated eigenvalue', () => {
  const diagonal = [5, 5, 5, 2, 2, 1, 1, 1, 1, 1, 1, 1];
  const values = Float64Array.from(Matrix.diag(diagonal).to1DArray());
  const found = leadingEigenpairs(operatorOf({ size: 12, stride: 12, values }), 5);
  expect(found.map(({ value }) => value)).toEqual([5, 5, 5, 2, 2].map((value) => expect.closeTo(value, 9)));
});
