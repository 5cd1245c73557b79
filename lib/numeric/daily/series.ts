import { DAYS_PER_YEAR } from '../days';
import { Kernel } from './kernel';

/** Four years of 365.25 days are a whole number of days, so one table serves every date. */
export const CYCLE_DAYS = 1461;

/** For each day of the cycle: the sine and cosine of the annual phase, then of the semi-annual one. */
export const HARMONICS = Float64Array.from({ length: 4 * CYCLE_DAYS }, (_, i) => {
  const angle = ((i & 2 ? 4 : 2) * Math.PI * (i >> 2)) / DAYS_PER_YEAR;
  return i & 1 ? Math.cos(angle) : Math.sin(angle);
});

/** Where a day's four values start in `HARMONICS`. */
export const harmonicsAt = (day: number): number => 4 * (((day % CYCLE_DAYS) + CYCLE_DAYS) % CYCLE_DAYS);

/** `values[i]` belongs to the day `firstDay + i * strideDays`. */
export interface Spacing {
  firstDay: number;
  strideDays: number;
}

const kernel = new Kernel();

/** The kernel's memory holds a series, its weights, a row of ones, and the waves of the last spacing that was used. */
const layout = { capacity: 0, values: Kernel.START, weights: 0, ones: 0, waves: 0 };
const laidOut = { firstDay: NaN, strideDays: NaN, length: 0 };

function load(values: Float32Array): ReturnType<Kernel['reserve']> {
  const capacity = Math.max(layout.capacity, 1024 * Math.ceil((values.length + 8) / 1024));
  const functions = kernel.reserve(44 * capacity);
  if (capacity > layout.capacity) {
    const [weights, ones, waves] = [4, 8, 12].map((bytes) => Kernel.START + bytes * capacity);
    Object.assign(layout, { capacity, weights, ones, waves });
    kernel.floats.fill(1, ones / 4, waves / 4);
    laidOut.length = 0;
  }
  kernel.floats.set(values, layout.values / 4);
  return functions;
}

function layOutWaves({ firstDay, strideDays }: Spacing, length: number): void {
  if (laidOut.firstDay === firstDay && laidOut.strideDays === strideDays && laidOut.length >= length) return;
  const { doubles } = kernel;
  for (let i = 0; i <= length; i++) {
    const [from, to] = [harmonicsAt(firstDay + i * strideDays), layout.waves / 8 + 8 * (i >> 1) + (i & 1)];
    for (let k = 0; k < 4; k++) doubles[to + 2 * k] = HARMONICS[from + k];
  }
  Object.assign(laidOut, { firstDay, strideDays, length });
}

export interface ScaledSeries extends Spacing {
  values: Float32Array;
  weights: Float32Array | undefined;
  /** Time runs from −1 to 1 over the record and values start from zero, which keeps the sums well conditioned. */
  centre: number;
  halfSpan: number;
  offset: number;
}

/** Gives a function for the 23 sums of kernel.wat over a range of places. It is valid until another series is loaded. */
export function linearSummer(series: ScaledSeries): (start: number, end: number) => Float64Array {
  const { linearSums } = load(series.values);
  layOutWaves(series, series.values.length);
  if (series.weights) kernel.floats.set(series.weights.subarray(0, series.values.length), layout.weights / 4);
  const weights = series.weights ? layout.weights : layout.ones;
  const { doubles } = kernel;
  return (start, end) => {
    doubles[0] = series.offset;
    doubles[1] = series.centre;
    doubles[2] = 1 / series.halfSpan;
    doubles[3] = 1;
    const pair = start >> 1;
    linearSums(layout.values + 8 * pair, weights + 8 * pair, layout.waves + 64 * pair, start, end);
    return doubles;
  };
}

export interface Model {
  harmonics: readonly number[];
  /** By rising power of time, up to the fifth. */
  polynomial: readonly number[];
  firstTime: number;
  timePerPlace: number;
}

/** The series minus the model. Gaps stay gaps. `into` may be `values` itself. */
export function subtractModel(values: Float32Array, spacing: Spacing, model: Model, into: Float32Array): void {
  const functions = load(values);
  layOutWaves(spacing, values.length);
  const { doubles, floats } = kernel;
  for (let k = 0; k < 4; k++) doubles[k] = model.harmonics[k];
  for (let k = 0; k < 6; k++) doubles[4 + k] = model.polynomial[k] ?? 0;
  doubles[10] = model.firstTime;
  doubles[11] = model.timePerPlace;
  functions.subtractModel(layout.values, layout.values + 4 * values.length, layout.waves);
  into.set(floats.subarray(layout.values / 4, layout.values / 4 + values.length));
}

export function countPresent(values: Float32Array): number {
  load(values).sumNext(layout.values, layout.values + 4 * values.length, values.length);
  return values.length - kernel.doubles[2];
}

/** Runs of equally many values. `ends` are the places after them. */
export interface Runs {
  sums: number[];
  squares: number[];
  ends: number[];
}

/** Splits the `count` values of a series, which should lie around zero, into so many runs. */
export function sumRuns(values: Float32Array, count: number, runCount: number): Runs {
  const { sumNext } = load(values);
  const { doubles } = kernel;
  const runs: Runs = { sums: [], squares: [], ends: [] };
  const end = layout.values + 4 * values.length;
  for (let run = 0, at = layout.values, seen = 0; run < runCount; run++) {
    const until = Math.floor(((run + 1) * count) / runCount);
    at = sumNext(at, end, until - seen);
    seen = until;
    runs.sums.push(doubles[0]);
    runs.squares.push(doubles[1]);
    runs.ends.push((at - layout.values) / 4);
  }
  return runs;
}
