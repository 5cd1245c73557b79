import { z } from 'zod';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { locateStation } from '@/lib/network/locate-station';
import { type Epochs, type Network, observedDays, rowOf } from '@/lib/network/network';
import { resolveWindow, type Window } from '@/lib/network/window';
import { parseIsoDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { presentRange } from '@/lib/numeric/seasonal-sums';
import { type OrMissing, roundAll } from '@/lib/numeric/statistics';
import { zhdScaleMmPerHpa } from '@/lib/variables/conversion';
import { columnSteps } from '@/lib/variables/network-steps';
import { correctionOn, NO_STEPS } from '@/lib/variables/steps';
import { VariableReader, type VariableSource } from '@/lib/variables/variable-reader';
import { type Air, standInColumnOf, type Variable, VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, heading, type Outcome } from '../core/analysis';
import { param, paramAs } from '../core/parameters';

const DEFAULT_DAYS = 31;
const MOST_DAYS = 366;

const schema = z.object({
  station: param.station,
  variable: param.variable,
  from: paramAs.epochsFrom,
  to: paramAs.epochsTo,
  method: param.method,
  steps: param.steps,
});
type Params = z.output<typeof schema>;

const COLUMNS = [
  'values',
  'ztdMm',
  'correctedZtdMm',
  'sigmaMm',
  'northMm',
  'eastMm',
  'pressureHpa',
  'temperatureC',
  'pwvMm',
] as const;

/** `values` is the variable with steps taken off. A column that has no value at all is null. */
export interface EpochsOutcome extends Outcome, Record<(typeof COLUMNS)[number], OrMissing[] | null> {
  params: Params & { from: string; to: string };
  /** Seconds since 1970, UTC. */
  timeS: number[];
  summary: { epochs: number; source: VariableSource | null };
}

function windowOf(network: Network, row: number, { from, to }: Params): Window {
  const lastDay = row < 0 ? 0 : network.axis.firstDay + presentRange(rowOf(observedDays(network), row))[1] - 1;
  const firstDay = from ? parseIsoDate(from) : (to ? parseIsoDate(to) : lastDay) - DEFAULT_DAYS + 1;
  const window = resolveWindow({ firstDay, dayCount: DEFAULT_DAYS }, { from, to });
  if (window.toDay - window.fromDay < MOST_DAYS) return window;
  throw new UserError('bad-parameter', message('too-many-epochs', MOST_DAYS));
}

/** Daily means stand at noon, with straight lines between them. */
function atTimes(daily: ArrayLike<number>, firstDay: number, timeS: Float64Array): Float64Array {
  return timeS.map((time) => {
    const position = time / SECONDS_PER_DAY - firstDay;
    const day = Math.floor(position);
    const fromNoon = position - day - 0.5;
    const change = daily[day + (fromNoon < 0 ? -1 : 1)] - daily[day];
    return daily[day] + Math.abs(fromNoon) * (change || 0);
  });
}

type Derived = Pick<Epochs, 'pressureHpa' | 'temperatureC' | 'pwvMm'> & {
  values: Float64Array;
  correctedZtdMm: Float64Array;
  source: VariableSource | null;
};

/** Each variable comes from the source that its daily series has, and loses the same steps. */
function derive(network: Network, row: number, epochs: Epochs, params: Params): Derived {
  const { timeS } = epochs;
  const { firstDay, dayCount } = network.axis;
  const reader = new VariableReader(network, params.method);
  const steps = columnSteps(network, 'ztdMm', params)[row];
  const correctionsMm = timeS.map((time) => correctionOn(steps, Math.floor(time / SECONDS_PER_DAY)));
  const correctedZtdMm = epochs.ztdMm.map((mm, i) => mm + correctionsMm[i]);
  const sourceOf = (variable: Variable): VariableSource | null =>
    reader.read(row, variable, NO_STEPS, new Float32Array(dayCount));
  const airOf = (source: VariableSource): Air => {
    if (source !== 'interpolated') return epochs;
    const { pressureHpa, temperatureC } = reader.air(source, row);
    return { pressureHpa: atTimes(pressureHpa, firstDay, timeS), temperatureC: atTimes(temperatureC, firstDay, timeS) };
  };
  const valuesOf = (variable: Variable): Float64Array => {
    const source = sourceOf(variable);
    const { derive, stepEffect } = VARIABLES[variable];
    const standIn = source === 'file' && standInColumnOf(variable);
    if (standIn) return epochs[standIn].map((value, i) => value + stepEffect * correctionsMm[i]);
    const values = new Float64Array(timeS.length).fill(NaN);
    if (source)
      derive(
        values,
        { ...airOf(source), ztdMm: correctedZtdMm },
        zhdScaleMmPerHpa(network.stations[row], params.method),
      );
    return values;
  };
  return {
    values: valuesOf(params.variable),
    correctedZtdMm,
    pressureHpa: valuesOf('pressure'),
    temperatureC: valuesOf('temperature'),
    pwvMm: valuesOf('pwv'),
    source: sourceOf(params.variable),
  };
}

export const epochs = defineAnalysis({
  description: "one station's single epochs, for up to a year",
  params: schema,
  lane: 'station',
  run(network, params): EpochsOutcome {
    const located = locateStation(network, params.station);
    const row = located.kind === 'gnss' ? located.row : -1;
    const window = windowOf(network, row, params);
    const observed = row < 0 ? null : network.epochs(row, window.fromDay, window.toDay);
    const all = observed && { ...observed, ...derive(network, row, observed, params) };
    const columns = COLUMNS.map((name) => [name, all?.[name].some(Number.isFinite) ? roundAll(all[name], 3) : null]);
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].unit,
      stations: [heading(located.station)],
      excluded: [],
      timeS: [...(all?.timeS ?? [])],
      ...(Object.fromEntries(columns) as Pick<EpochsOutcome, (typeof COLUMNS)[number]>),
      summary: { epochs: all?.timeS.length ?? 0, source: all?.source ?? null },
      warnings: [],
    };
  },
  table: (outcome) => {
    const names = COLUMNS.filter((name) => outcome[name]);
    const rows = outcome.timeS.map((time, i) => [
      new Date(time * 1000).toISOString().replace('.000', ''),
      ...names.map((name) => outcome[name]![i]),
    ]);
    return [['time', ...names], ...rows];
  },
});
