import type { Operator } from './lanczos';
import type { Overlap } from './overlap';
import { bitsOf, type Panels } from './panels';
import { sumProducts } from './products';

/** A symmetric matrix of which only `values[i * stride + j]` with j ≤ i is stored. */
export interface SymmetricMatrix {
  size: number;
  stride: number;
  values: Float64Array;
}

export interface PairwiseCovariance extends SymmetricMatrix {
  /** The days that two rows share, laid out like `values`. */
  sharedDays: Int32Array;
}

/**
 * The mean product of each pair of rows over the days that both have; NaN for a pair that shares none.
 * No mean is taken off here. The result lies in the kernel's memory, and lasts as long as the panels.
 */
export function pairwiseCovariance({ kernel, layout, size, dayCount }: Panels): PairwiseCovariance {
  const { rowCount: stride, bitsetBytes } = layout;
  const { buffer } = kernel.memory;
  const values = new Float64Array(buffer, 0, stride ** 2).fill(0);
  const sharedDays = new Int32Array(buffer, layout.countsAt, stride ** 2);
  const daysOf = (row: number): number =>
    kernel.functions.sharedBits(bitsOf(layout, row), bitsOf(layout, row), bitsetBytes);
  const hasGaps = Array.from({ length: size }, (_, row) => daysOf(row)).some((days) => days < dayCount);
  sumProducts(kernel, layout, hasGaps);
  for (let i = 0; i < size; i++) {
    for (let at = i * stride; at <= i * stride + i; at++) values[at] /= sharedDays[at];
  }
  return { size, stride, values, sharedDays };
}

/** Each stored element serves twice, and four rows share each pass over the vectors. */
function multiply({ size, stride, values }: SymmetricMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let top = 0; top < size; top += 4) {
    const fused = top + 4 <= size ? top : 0;
    if (fused > 0) {
      const x0 = x[top],
        x1 = x[top + 1],
        x2 = x[top + 2],
        x3 = x[top + 3];
      let sum0 = 0,
        sum1 = 0,
        sum2 = 0,
        sum3 = 0;
      for (let j = 0, at = top * stride; j < fused; j++, at++) {
        const a0 = values[at],
          a1 = values[at + stride],
          a2 = values[at + 2 * stride],
          a3 = values[at + 3 * stride];
        const xj = x[j];
        sum0 += a0 * xj;
        sum1 += a1 * xj;
        sum2 += a2 * xj;
        sum3 += a3 * xj;
        product[j] += a0 * x0 + a1 * x1 + (a2 * x2 + a3 * x3);
      }
      product.set([sum0, sum1, sum2, sum3], top);
    }
    for (let i = top; i < Math.min(top + 4, size); i++) {
      for (let j = fused; j < i; j++) {
        product[i] += values[i * stride + j] * x[j];
        product[j] += values[i * stride + j] * x[i];
      }
      product[i] += values[i * stride + i] * x[i];
    }
  }
  return product;
}

/** Keeps the given rows and columns, which ascend. The matrix that is passed in is used up. */
function shrinkTo({ size, stride, values }: SymmetricMatrix, rows: readonly number[]): SymmetricMatrix {
  if (rows.length < size) {
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j <= i; j++) values[i * stride + j] = values[rows[i] * stride + rows[j]];
    }
  }
  return { size: rows.length, stride, values };
}

export const operatorOf = (matrix: SymmetricMatrix): Operator => ({
  size: matrix.size,
  multiply: (vector) => multiply(matrix, vector),
  tolerance: 1e-10,
});

/** The covariance of the rows, before it is known which of them stay. */
export interface Covariance {
  overlap: Overlap;
  /** To be called once, with ascending rows. */
  among(rows: readonly number[]): Operator & { trace: number };
}

export function formedCovariance(panels: Panels): Covariance {
  const whole = pairwiseCovariance(panels);
  const { size, stride, sharedDays } = whole;
  return {
    overlap: { size, sharedDays: (i, j) => sharedDays[i * stride + j] },
    among(rows) {
      const matrix = shrinkTo(whole, rows);
      return { ...operatorOf(matrix), trace: rows.reduce((sum, _, i) => sum + matrix.values[i * stride + i], 0) };
    },
  };
}
