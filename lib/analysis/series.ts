import { z } from 'zod';
import { UNITS } from '@/lib/common/vocabulary';
import { isoDate } from '@/lib/numeric/days';
import { mean, round } from '@/lib/numeric/statistics';
import { defineAnalysis, heading, type Outcome } from './analysis';
import { fieldParams, param } from './params';
import { locateStation } from './station-parts/locate';
import { StationDays } from './station-parts/own-series';
import { stepWarnings } from './steps/network-steps';
import type { Source } from './vapour/reader';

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
  source: Source;
  summary: { days: number; mean: number };
}

export const series = defineAnalysis({
  description: "one station's daily values",
  params: schema,
  lane: 'station',
  run(network, params): SeriesOutcome {
    const located = locateStation(network, params.station, params.sites);
    const own = new StationDays(network, located, params);
    const { values, firstDay, weights, source, steps } = own.series();
    const present = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
    return {
      params: { ...params, from: own.window.from, to: own.window.to },
      unit: UNITS[params.variable],
      stations: [heading(located.station)],
      excluded: [],
      days: present.map((i) => isoDate(firstDay + i)),
      values: present.map((i) => round(values[i], 3)),
      source,
      summary: { days: present.length, mean: round(mean(values, weights), 4) },
      warnings: stepWarnings([steps], own.window, params.method),
    };
  },
  table: ({ stations: [{ id }], params, days, values }) => [
    ['station', 'date', params.variable],
    ...days.map((day, i) => [id, day, values[i]]),
  ],
});
