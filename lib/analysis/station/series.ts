import { z } from 'zod';
import { locateStation } from '@/lib/network/locate-station';
import { isoDate } from '@/lib/numeric/days';
import { type OrMissing, round, roundAll } from '@/lib/numeric/statistics';
import { seriesWarnings, StationDays } from '@/lib/variables/station-days';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, heading, type Outcome } from '../core/analysis';
import { balancedMean, calendarRuns } from '../core/calendar-months';
import { fieldParams, param } from '../core/parameters';

const schema = z.object({
  station: param.station,
  ...fieldParams,
  season: param.season,
  sites: param.sites,
  level: param.level,
});

export interface SeriesOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  /** The dates that have a value. */
  days: string[];
  values: number[];
  source: VariableSource;
  summary: { days: number; mean: OrMissing };
}

export const series = defineAnalysis({
  description: "one station's daily values",
  params: schema,
  lane: 'station',
  run(network, params): SeriesOutcome {
    const located = locateStation(network, params.station, params.sites);
    const own = new StationDays(network, located, params);
    const daily = own.series();
    const { values, firstDay, source } = daily;
    const days: string[] = [];
    const present: number[] = [];
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      days.push(isoDate(firstDay + i));
      present.push(values[i]);
    }
    return {
      params: { ...params, from: own.window.from, to: own.window.to },
      unit: VARIABLES[params.variable].unit,
      stations: [heading(located.station)],
      excluded: [],
      days,
      values: roundAll(present, 3),
      source,
      summary: {
        days: present.length,
        mean: round(balancedMean(values, firstDay, calendarRuns(own.axis, params.season)), 4),
      },
      warnings: seriesWarnings(daily, params.variable),
    };
  },
  table: ({ stations: [{ id }], params, days, values }) => [
    ['station', 'date', params.variable],
    ...days.map((day, i) => [id, day, values[i]]),
  ],
});
