import { message } from '@/lib/messages/message';
import { type Located, locateStation } from '@/lib/network/locate-station';
import type { Network } from '@/lib/network/network';
import { clipAxis, resolveWindow, seasonReader } from '@/lib/network/window';
import { isoDate } from '@/lib/numeric/days';
import { type OrMissing, round, roundAll } from '@/lib/numeric/statistics';
import type { Reference } from '@/lib/variables/independent-references';
import { reanalysisWarnings } from '@/lib/variables/reanalysis';
import { referenceAt } from '@/lib/variables/references';
import { type OwnSeries, seriesWarnings, StationDays } from '@/lib/variables/station-days';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { VARIABLES } from '@/lib/variables/variables';
import { z } from 'zod';
import { defineAnalysis, heading, type Outcome } from '../core/analysis';
import { balancedMean, calendarRuns } from '../core/calendar-months';
import { fieldParams, param } from '../core/parameters';

const schema = z.object({
  station: param.station,
  ...fieldParams,
  season: param.season,
  sites: param.sites,
  level: param.level,
  reference: param.reference,
});

export interface SeriesOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  /** The dates that have a value. */
  days: string[];
  values: number[];
  source: VariableSource;
  /** With `reference`. Its PWV was multiplied by `heightFactor`, to carry it to the station's height. */
  reference?: Pick<Reference, 'id' | 'distanceKm' | 'heightFactor'>;
  summary: { days: number; mean: OrMissing };
}

type Shown = Pick<OwnSeries, 'values' | 'source' | 'warnings'> &
  Pick<StationDays, 'window' | 'axis'> &
  Pick<SeriesOutcome, 'reference'>;
type Params = z.output<typeof schema>;

function ownSeries(network: Network, located: Located, params: Params): Shown {
  const own = new StationDays(network, located, params);
  const daily = own.series();
  return { ...daily, window: own.window, axis: own.axis, warnings: seriesWarnings(daily, params.variable) };
}

const SOURCES: Record<string, VariableSource> = { reanalysis: 'reanalysis', sondes: 'soundings', file: 'file' };

function referenceSeries(network: Network, located: Located, params: Params, name: string): Shown {
  const { id, distanceKm, heightFactor, record, read } = referenceAt(network, located, name, params);
  const window = resolveWindow(record, params);
  const axis = clipAxis(record, window);
  return {
    ...{ window, axis },
    values: seasonReader({ ...axis, rowCount: 1, values: read(axis) }, axis, params.season)(0),
    source: SOURCES[name] ?? 'delays',
    reference: { id, distanceKm: round(distanceKm, 1), heightFactor: round(heightFactor, 4) },
    warnings:
      name === 'reanalysis' ? [message('reanalysis-series'), ...reanalysisWarnings(network, [located.station])] : [],
  };
}

export const series = defineAnalysis({
  description: "one station's daily values",
  params: schema,
  lane: 'station',
  run(network, params): SeriesOutcome {
    const located = locateStation(network, params.station, params.reference ? 'gnss' : params.sites);
    const { values, window, axis, source, reference, warnings } = params.reference
      ? referenceSeries(network, located, params, params.reference)
      : ownSeries(network, located, params);
    const { firstDay } = axis;
    const days: string[] = [];
    const present: number[] = [];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      days.push(isoDate(firstDay + i));
      present.push(values[i]);
    }
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].unit,
      stations: [heading(located.station)],
      excluded: [],
      days,
      values: roundAll(present, 3),
      source,
      reference,
      summary: {
        days: present.length,
        mean: round(balancedMean(values, firstDay, calendarRuns(axis, params.season)), 4),
      },
      warnings,
    };
  },
  table: ({ stations: [{ id }], params, days, values }) => [
    ['station', 'date', params.variable],
    ...days.map((day, i) => [id, day, values[i]]),
  ],
});
