import { kernelWithMemory, loadPanelRow, PANEL_DAYS, PANEL_ROW_BYTES } from './kernel';
import { sumProducts, type Layout } from './products';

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

function layOut(size: number, dayCount: number): Layout {
  const rowCount = Math.ceil(size / 4) * 4;
  const panelCount = Math.max(1, Math.ceil(dayCount / PANEL_DAYS));
  const bitsetBytes = (panelCount * PANEL_DAYS) / 8;
  const countsAt = rowCount ** 2 * 8;
  const bitsAt = countsAt + rowCount ** 2 * 4;
  const panelsAt = bitsAt + rowCount * bitsetBytes;
  return { rowCount, panelCount, rowBytes: PANEL_ROW_BYTES, bitsetBytes, countsAt, bitsAt, panelsAt };
}

/**
 * The mean product of each pair of rows over the days that both have; NaN for a pair that shares none.
 * Rows are anomalies of one length, NaN for missing: no mean is taken off here.
 */
export function pairwiseCovariance(rows: readonly Float32Array[]): PairwiseCovariance {
  const size = rows.length;
  const layout = layOut(size, rows[0].length);
  const { rowCount: stride, panelCount, panelsAt, bitsAt, bitsetBytes } = layout;
  const kernel = kernelWithMemory(panelsAt + panelCount * stride * PANEL_ROW_BYTES);
  const { buffer } = kernel.memory;

  const padding = new Float32Array(0);
  for (let i = 0; i < stride; i++) {
    for (let panel = 0; panel < panelCount; panel++) {
      const at = panelsAt + (panel * stride + i) * PANEL_ROW_BYTES;
      loadPanelRow(kernel, rows[i] ?? padding, panel, at, bitsAt + i * bitsetBytes + (panel * PANEL_DAYS) / 8);
    }
  }
  const sums = new Float64Array(buffer, 0, stride ** 2).fill(0);
  const hasGaps = rows.some((row, i) => {
    const bits = bitsAt + i * bitsetBytes;
    return kernel.functions.sharedBits(bits, bits, bitsetBytes) < row.length;
  });
  sumProducts(kernel, layout, hasGaps);

  const sharedDays = new Int32Array(buffer, layout.countsAt, stride ** 2).slice();
  const values = new Float64Array(stride ** 2);
  for (let i = 0; i < size; i++) {
    for (let at = i * stride; at <= i * stride + i; at++) values[at] = sums[at] / sharedDays[at];
  }
  return { size, stride, values, sharedDays };
}
