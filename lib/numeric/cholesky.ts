/**
 * Small symmetric systems, in flat arrays by rows; only the lower triangle is read. These run tens of thousands of
 * times per map, where a matrix library's allocations would cost more than the arithmetic.
 */
export interface Cholesky {
  size: number;
  lower: number[];
  /** How many leading columns are independent. Any leading block up to this size can be solved. */
  rank: number;
}

export const zeros = (length: number): number[] => new Array<number>(length).fill(0);

export function cholesky(matrix: ArrayLike<number>, size: number): Cholesky {
  const lower = zeros(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
      if (j < i) lower[i * size + j] = sum / lower[j * size + j];
      else if (sum > 1e-12 * matrix[i * size + i]) lower[i * size + i] = Math.sqrt(sum);
      else return { size, lower, rank: i };
    }
  }
  return { size, lower, rank: size };
}

/** Solves L z = b for the leading block that is as large as `b`. */
function solveLower({ size, lower }: Cholesky, b: readonly number[]): number[] {
  const z = b.slice();
  for (let i = 0; i < z.length; i++) {
    let sum = z[i];
    for (let k = 0; k < i; k++) sum -= lower[i * size + k] * z[k];
    z[i] = sum / lower[i * size + i];
  }
  return z;
}

/** Solves A x = b for the leading block that is as large as `b`. */
export function solve(factor: Cholesky, b: readonly number[]): number[] {
  const { size, lower } = factor;
  const x = solveLower(factor, b);
  for (let i = x.length - 1; i >= 0; i--) {
    const value = (x[i] /= lower[i * size + i]);
    for (let k = 0; k < i; k++) x[k] -= lower[i * size + k] * value;
  }
  return x;
}

/** One column of the inverse of the leading block of `count` columns. */
export function inverseColumn(factor: Cholesky, column: number, count: number = factor.size): number[] {
  const unit = zeros(count);
  unit[column] = 1;
  return solve(factor, unit);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
