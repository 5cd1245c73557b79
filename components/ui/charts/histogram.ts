import { extent, tickStep } from 'd3-array';
import type { Column } from './spec';

interface Histogram {
  /** The centre of each bin. */
  x: number[];
  y: number[];
  binWidth: number;
}

/** Counts in about `bins` bins with round edges. Zero is always an edge, so no bin mixes signs. */
export function histogram(values: Column, { bins = 24 }: { bins?: number } = {}): Histogram {
  const present = Array.from(values).filter((value): value is number => Number.isFinite(value));
  const [low, high] = extent(present);
  if (low === undefined) return { x: [], y: [], binWidth: 1 };
  const binWidth = tickStep(0, high - low || Math.abs(low) || 1, bins);
  // 0.3 / 0.1 falls just short of 3.
  const binOf = (value: number): number => Math.floor(value / binWidth + 1e-9);
  const first = binOf(low);
  const y = new Array<number>(binOf(high) - first + 1).fill(0);
  for (const value of present) y[binOf(value) - first]++;
  return { x: y.map((_, bin) => Number(((first + bin + 0.5) * binWidth).toPrecision(12))), y, binWidth };
}
