import { median } from 'd3-array';
import type { Axis, BandSeries, BarSeries, Column, LineSeries, Range, Series } from './spec';

export function at(column: Column | null | undefined, index: number): number {
  return column?.[index] ?? NaN;
}

/** The first index whose value is not below `value`, in an ascending column. */
export function lowerBound(column: Column, value: number): number {
  let [low, high] = [0, column.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (at(column, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const medianSteps = new WeakMap<Column, number>();

export function medianStep(x: Column): number {
  let step = medianSteps.get(x);
  if (step === undefined) {
    step = median(Array.from({ length: x.length - 1 }, (_, i) => Math.abs(at(x, i + 1) - at(x, i)))) || 1;
    medianSteps.set(x, step);
  }
  return step;
}

export function maxStepOf(series: LineSeries | BandSeries, axis: Axis): number {
  return series.maxStep ?? (axis.scale === 'time' ? 1.5 * medianStep(series.x) : Infinity);
}

export function barWidthOf(series: BarSeries): number {
  return series.binWidth ?? 0.72 * medianStep(series.x);
}

/** The lowest and highest y that a series draws at one index. */
export function reachOf(series: Series, index: number): Range {
  if (series.type === 'band') return [at(series.low, index), at(series.high, index)];
  const y = at(series.y, index);
  const error = (series.type !== 'line' && at(series.error, index)) || 0;
  return [y - error, y + error];
}

/** A time axis that names no resolution counts whole days, unless a point falls within one. */
export function resolutionOf(axis: Axis, series: readonly Series[]): Axis['resolution'] {
  const hasTimes = ({ x }: Series): boolean => Array.from(x).some((value) => (value ?? 0) % 1);
  return axis.resolution ?? (series.some(hasTimes) ? undefined : 'day');
}
