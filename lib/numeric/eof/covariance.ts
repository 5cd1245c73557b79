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
