export interface Overlap {
  size: number;
  /** The days that row `i` shares with row `j` ≤ `i`. Where they are `enough` or more, any such number will do. */
  sharedDays(i: number, j: number, enough: number): number;
}

/**
 * Rows of which every pair shares at least `minDays`. A covariance from fewer is noise, and a zero in its place would
 * split the patterns along the stations' lifetimes. So the row with the most such pairs goes, until none is left.
 */
export function overlappingRows({ size, sharedDays }: Overlap, minDays: number): number[] {
  const isShort = (i: number, j: number): boolean => sharedDays(Math.max(i, j), Math.min(i, j), minDays) < minDays;
  const ownDays = (i: number): number => sharedDays(i, i, Infinity);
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

export function fewestSharedDays({ sharedDays }: Overlap, rows: readonly number[]): number {
  let fewest = Infinity;
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) fewest = Math.min(fewest, sharedDays(row, rows[j], fewest));
  });
  return fewest;
}
