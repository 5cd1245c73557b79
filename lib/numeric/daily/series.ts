import { DAYS_PER_YEAR } from '../days';
import { Kernel } from '../kernel';
import { copyValues } from './copy';
import { newKernel } from './kernel';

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

const kernel = newKernel();

/** The kernel's memory holds a series, its weights, a row of ones, the waves of the last spacing that was used, and scratch. */
const layout = { capacity: 0, values: Kernel.START, weights: 0, ones: 0, waves: 0, scratch: 0 };
const laidOut = { firstDay: NaN, strideDays: NaN, length: 0 };

function load(values: Float32Array, room: number = values.length): ReturnType<typeof kernel.reserve> {
  const capacity = Math.max(layout.capacity, 1024 * Math.ceil((room + 8) / 1024));
  const functions = kernel.reserve(68 * capacity);
  if (capacity > layout.capacity) {
    const [weights, ones, waves, scratch] = [4, 8, 12, 44].map((bytes) => Kernel.START + bytes * capacity);
    Object.assign(layout, { capacity, weights, ones, waves, scratch });
    kernel.floats.fill(1, ones / 4, waves / 4);
    laidOut.length = 0;
  }
  copyValues(values, kernel.floats, layout.values / 4);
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

/** So many days' terms and waves stay in the processor's first cache from one loop to the next. */
const CACHED_PLACES = 512;
const sums = new Float64Array(23);

/** Gives a function for the 23 sums of kernel.wat over a range of places. It is valid until another series is loaded. */
export function linearSummer(series: ScaledSeries): (start: number, end: number) => Float64Array {
  const { plainSums, waveSums, crossSums } = load(series.values);
  layOutWaves(series, series.values.length);
  if (series.weights) copyValues(series.weights.subarray(0, series.values.length), kernel.floats, layout.weights / 4);
  const weights = series.weights ? layout.weights : layout.ones;
  const { doubles } = kernel;
  return (start, end) => {
    doubles[48] = series.offset;
    doubles[49] = series.centre;
    doubles[50] = 1 / series.halfSpan;
    doubles[51] = 2;
    sums.fill(0);
    for (let from = start; from < end; from += CACHED_PLACES) {
      const pair = from >> 1;
      const to = Math.min(end, from + CACHED_PLACES);
      const termsEnd = plainSums(layout.values + 8 * pair, weights + 8 * pair, layout.scratch, from, to);
      waveSums(layout.scratch, termsEnd, layout.waves + 64 * pair);
      crossSums(layout.scratch, termsEnd, layout.waves + 64 * pair);
      for (let k = 0; k < sums.length; k++) sums[k] += doubles[2 * k] + doubles[2 * k + 1];
    }
    return sums;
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
  functions.subtractModel(
    layout.values,
    layout.values + 4 * values.length,
    layout.waves,
    +(model.polynomial.length > 2),
  );
  copyValues(floats.subarray(layout.values / 4, layout.values / 4 + values.length), into);
}

export function countPresent(values: Float32Array): number {
  return load(values).countSeen(layout.values, layout.values + 4 * values.length);
}

/** For each stretch in turn, the sum of its values and their number. `bounds` has each one's start and end. Valid until another series is loaded. */
export function sumStretches(values: Float32Array, bounds: ArrayLike<number>): Float64Array {
  const functions = load(values, Math.max(values.length, bounds.length));
  const { integers, doubles } = kernel;
  for (let lane = 0; lane < 4; lane++) integers[lane] = lane;
  const [out, first] = [layout.scratch, layout.scratch + 8 * bounds.length];
  for (let i = 0; i < bounds.length; i++) integers[first / 4 + i] = Math.max(0, Math.min(values.length, bounds[i]));
  if (bounds.length > 0) functions.sumStretches(layout.values, first, first + 4 * bounds.length, out);
  return doubles.subarray(out / 8, out / 8 + bounds.length);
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
  const { floats } = kernel;
  const runs: Runs = { sums: [], squares: [], ends: [] };
  const end = layout.values + 4 * values.length;
  for (let run = 0, at = layout.values, seen = 0; run < runCount; run++) {
    const until = Math.floor(((run + 1) * count) / runCount);
    at = sumNext(at, end, until - seen);
    seen = until;
    runs.sums.push(floats[0] + floats[2] + (floats[1] + floats[3]));
    runs.squares.push(floats[4] + floats[6] + (floats[5] + floats[7]));
    runs.ends.push((at - layout.values) / 4);
  }
  return runs;
}
