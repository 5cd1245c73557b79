import { z } from 'zod';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { locateStation } from '@/lib/network/locate-station';
import { type Network, observedDays, rowOf } from '@/lib/network/network';
import { resolveWindow, type Window } from '@/lib/network/window';
import { parseIsoDate } from '@/lib/numeric/days';
import { presentRange } from '@/lib/numeric/seasonal-sums';
import { type OrMissing, roundAll } from '@/lib/numeric/statistics';
import { epochValues } from '@/lib/variables/epoch-values';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { VARIABLES } from '@/lib/variables/variables';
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

export const epochs = defineAnalysis({
  description: "one station's single epochs, for up to a year",
  params: schema,
  lane: 'station',
  run(network, params): EpochsOutcome {
    const located = locateStation(network, params.station);
    const row = located.kind === 'gnss' ? located.row : -1;
    const window = windowOf(network, row, params);
    const observed = row < 0 ? null : network.epochs(row, window.fromDay, window.toDay);
    const all = observed && { ...observed, ...epochValues(network, row, observed, params) };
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
