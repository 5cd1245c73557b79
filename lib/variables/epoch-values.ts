import type { Method } from '@/lib/atmosphere/method';
import { type DailyColumn, type Epochs, type Network, rowOf } from '@/lib/network/network';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { zhdScaleMmPerHpa } from './conversion';
import { columnSteps } from './network-steps';
import { correctionOn, hasAppliedSteps, NO_STEPS, type StationSteps } from './steps';
import type { FieldChoice } from './variable-field';
import { VariableReader, type VariableSource } from './variable-reader';
import { type Air, isFromDelays, standInColumnOf, type Variable, VARIABLES, weatherInputsOf } from './variables';

/** Daily means stand at noon, with straight lines between them. */
function atTimes(daily: ArrayLike<number>, firstDay: number, timeS: Float64Array): Float64Array {
  const values = new Float64Array(timeS.length);
  // One read outside the array would make all of them slow.
  const on = (day: number): number => (day >= 0 && day < daily.length ? daily[day | 0] : NaN);
  for (let i = 0; i < values.length; i++) {
    const position = timeS[i] / SECONDS_PER_DAY - firstDay;
    const day = Math.floor(position);
    const fromNoon = position - day - 0.5;
    const change = on(day + (fromNoon < 0 ? -1 : 1)) - on(day);
    values[i] = on(day) + Math.abs(fromNoon) * (change || 0);
  }
  return values;
}

/** A copy in which each epoch has had its day's shift added. A shift of NaN takes the day out. */
function shiftedByDay(values: Float64Array, timeS: Float64Array, shiftOn: (day: number) => number): Float64Array {
  const shifted = new Float64Array(values.length);
  for (let i = 0, day = NaN, shift = 0; i < values.length; i++) {
    const own = Math.floor(timeS[i] / SECONDS_PER_DAY);
    if (own !== day) shift = shiftOn((day = own));
    shifted[i] = values[i] + shift;
  }
  return shifted;
}

export const epochsWithoutSteps = (
  values: Float64Array,
  timeS: Float64Array,
  steps: StationSteps,
  scale: number = 1,
): Float64Array =>
  hasAppliedSteps(steps) ? shiftedByDay(values, timeS, (day) => scale * correctionOn(steps, day)) : values;

/** How one station's daily series of a variable was made. Its epochs are made likewise. */
export interface Recipe {
  row: number;
  variable: Variable;
  method: Method;
  source: VariableSource;
  steps: StationSteps;
  /** On `network.axis`. */
  dailyAir(): Air;
}

interface EpochSeries {
  values: Float64Array;
  /** Its pressure or temperature is drawn between daily means, and so has no daily cycle. */
  hasDailyWeather: boolean;
}

function derived(network: Network, epochs: Epochs, recipe: Recipe): EpochSeries {
  const { row, variable, method, source, steps } = recipe;
  const { timeS } = epochs;
  const { derive, stepEffect } = VARIABLES[variable];
  const standIn = source === 'file' && standInColumnOf(variable);
  if (standIn) return { values: epochsWithoutSteps(epochs[standIn], timeS, steps, stepEffect), hasDailyWeather: false };
  const { pressureHpa, temperatureC } = epochs;
  const observed = { pressureHpa, temperatureC, ztdMm: epochsWithoutSteps(epochs.ztdMm, timeS, steps) };
  // A sensor's readings may have come in a file of their own.
  const daily = weatherInputsOf(variable).filter(
    (input) => source !== 'sensor' || !epochs[input].some(Number.isFinite),
  );
  const air = daily.length > 0 ? recipe.dailyAir() : null;
  for (const input of daily) observed[input] = atTimes(air![input], network.axis.firstDay, timeS);
  const values = new Float64Array(timeS.length);
  derive(values, observed, zhdScaleMmPerHpa(network.stations[row], method));
  return { values, hasDailyWeather: daily.length > 0 };
}

/**
 * A variable's epochs as a map takes them: without screened days, and with a barometer's steps taken off. Weather that
 * is known only by the day has no value at an epoch.
 */
export function screenedEpochs(network: Network, epochs: Epochs, recipe: Recipe): EpochSeries {
  const { row, variable, source } = recipe;
  const { timeS } = epochs;
  const { unscreened, unlevelled, axis } = network;
  const daysOf = (of: Network, column: DailyColumn): Float32Array => rowOf(of.daily(column), row);
  const usesBarometer = source === 'sensor' && weatherInputsOf(variable).includes('pressureHpa');
  let { pressureHpa } = epochs;
  if (usesBarometer && unlevelled) {
    const [after, before] = [network, unlevelled].map((of) => daysOf(of, 'pressureHpa'));
    pressureHpa = shiftedByDay(pressureHpa, timeS, (day) => after[day - axis.firstDay] - before[day - axis.firstDay]);
  }
  const { values, hasDailyWeather } = derived(network, { ...epochs, pressureHpa }, recipe);
  if (hasDailyWeather && !isFromDelays(variable)) return { values: values.fill(NaN), hasDailyWeather };
  if (!unscreened) return { values, hasDailyWeather };
  const columns: DailyColumn[] =
    source === 'file'
      ? ['pwvMm']
      : [...(isFromDelays(variable) ? ['ztdMm' as const] : []), ...(usesBarometer ? ['pressureHpa' as const] : [])];
  const pairs = columns.map((column) => [daysOf(network, column), daysOf(unscreened, column)]);
  const isScreened = (i: number): boolean =>
    pairs.some(([kept, all]) => Number.isNaN(kept[i]) && !Number.isNaN(all[i]));
  return { values: shiftedByDay(values, timeS, (day) => (isScreened(day - axis.firstDay) ? NaN : 0)), hasDailyWeather };
}

type Derived = Pick<Epochs, 'pressureHpa' | 'temperatureC' | 'pwvMm'> & {
  values: Float64Array;
  correctedZtdMm: Float64Array;
  source: VariableSource | null;
};

/** Each variable comes from the source that its daily series has, and loses the same steps. */
export function epochValues(network: Network, row: number, epochs: Epochs, params: FieldChoice): Derived {
  const { method } = params;
  const reader = new VariableReader(network, method);
  const steps = columnSteps(network, 'ztdMm', params)[row];
  const sourceOf = (variable: Variable): VariableSource | null =>
    reader.read(row, variable, NO_STEPS, new Float32Array(network.axis.dayCount));
  const valuesOf = (variable: Variable): Float64Array => {
    const source = sourceOf(variable);
    if (!source) return new Float64Array(epochs.timeS.length).fill(NaN);
    return derived(network, epochs, { row, variable, method, source, steps, dailyAir: () => reader.air(source, row) })
      .values;
  };
  return {
    values: valuesOf(params.variable),
    correctedZtdMm: epochsWithoutSteps(epochs.ztdMm, epochs.timeS, steps),
    pressureHpa: valuesOf('pressure'),
    temperatureC: valuesOf('temperature'),
    pwvMm: valuesOf('pwv'),
    source: sourceOf(params.variable),
  };
}
