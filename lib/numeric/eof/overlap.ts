import type { PairwiseCovariance, SymmetricMatrix } from './covariance';

/**
 * Rows of which every pair shares at least `minDays`. A covariance from fewer is noise, and a zero in its place would
 * split the patterns along the stations' lifetimes. So the row with the most such pairs goes, until none is left.
 */
export function overlappingRows({ size, stride, sharedDays }: PairwiseCovariance, minDays: number): number[] {
  const isShort = (i: number, j: number): boolean => sharedDays[Math.max(i, j) * stride + Math.min(i, j)] < minDays;
  const ownDays = (i: number): number => sharedDays[i * stride + i];
  const shortPairs = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      if (!isShort(i, j)) continue;
      shortPairs[i]++;
      if (j < i) shortPairs[j]++;
    }
  }

  const kept = new Set(shortPairs.keys());
  for (;;) {
    let worst = -1;
    for (const i of kept) {
      if (shortPairs[i] === 0) continue;
      if (worst < 0 || (shortPairs[i] - shortPairs[worst] || ownDays(worst) - ownDays(i)) > 0) worst = i;
    }
    if (worst < 0) return [...kept];
    kept.delete(worst);
    for (const i of kept) if (isShort(worst, i)) shortPairs[i]--;
  }
}

export function fewestSharedDays({ stride, sharedDays }: PairwiseCovariance, rows: readonly number[]): number {
  let fewest = Infinity;
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) fewest = Math.min(fewest, sharedDays[row * stride + rows[j]]);
  });
  return fewest;
}

/** Keeps the given rows and columns, which ascend. The matrix that is passed in is used up. */
export function shrinkTo({ size, stride, values }: SymmetricMatrix, rows: readonly number[]): SymmetricMatrix {
  if (rows.length < size) {
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j <= i; j++) values[i * stride + j] = values[rows[i] * stride + rows[j]];
    }
  }
  return { size: rows.length, stride, values };
}
