import { z } from 'zod';
import type { Text } from '@/lib/messages/text';
import type { Network } from '@/lib/network/network';
import { seasonOfYear, seasonRuns } from '@/lib/network/window';
import { type Season, SEASONS } from '@/lib/numeric/days';
import { countPresent, mean, round, roundAll, spread } from '@/lib/numeric/statistics';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import { meansOver, monthsIn } from '../core/months';
import { anomaliesOf, anomalyUnit, climateParams } from './anomalies';
import { ensoIndexName, ensoPhase, type EnsoPhase, ensoStates, indexOn } from './indices';

const MIN_DAYS_IN_SEASON = 45;

const schema = z.object({
  ...climateParams,
  season: z.enum(SEASONS).default('DJF').describe('months to average'),
  year: z.coerce
    .number()
    .int()
    .min(1900)
    .max(2100)
    .optional()
    .describe('the year of the season; winter has that of its January (default: the latest)'),
});

export interface ResidualStation extends StationHeading {
  residual: number;
  /** Of that year's season. */
  days: number;
  /** One for each of `years`. */
  residualByYear: number[];
}

export interface ResidualYear {
  year: number;
  /** How many have a residual. */
  stations: number;
  mean: number;
  /** Across stations: no error of the mean. */
  spread: number;
  /** The season's mean of `summary.ensoIndex`. */
  enso: number;
  phase: EnsoPhase | null;
}

export interface ResidualOutcome extends Outcome {
  params: Omit<z.output<typeof schema>, 'year'> & { from: string; to: string; year: number | null };
  stations: ResidualStation[];
  years: ResidualYear[];
  summary: Omit<ResidualYear, 'year'> & { ensoIndex: string | null; minDays: number };
}

function ensoByYear(network: Network, season: Season): (year: number) => Pick<ResidualYear, 'enso' | 'phase'> {
  const name = ensoIndexName(network);
  const states = name && ensoStates(network.indices[name]);
  return (year) => {
    if (!states || Number.isNaN(year)) return { enso: NaN, phase: null };
    const months = monthsIn(seasonOfYear(season, year));
    // A plain sum: a season with a month missing has no value.
    const sum = indexOn(network.indices[name], months).reduce((total, value) => total + value);
    return { enso: round(sum / months.monthCount, 3), phase: ensoPhase(states, months) };
  };
}

/** The last year that is not just a few stations' tail. */
function latestFullYear(years: readonly ResidualYear[]): number | null {
  const most = Math.max(...years.map(({ stations }) => stations));
  return years.findLast(({ stations }) => stations >= most / 2)?.year ?? null;
}

function noResiduals(year: number | null, minDays: number): Text {
  return {
    en: `No station has ${minDays} days in this season of ${year ?? 'any year'} within the window.`,
    ja: `期間内で、${year === null ? '' : `${year} 年の`}この季節に ${minDays} 日以上のデータがある観測点はありません。`,
  };
}

export const residual = defineAnalysis({
  description: "one season's mean anomaly at each station, and the same for every other year",
  params: schema,
  lane: 'map',
  usesIndices: true,
  run(network, params): ResidualOutcome {
    const anomalies = anomaliesOf(network, params);
    const { window, axis, excluded, warnings } = anomalies;
    const minDays = MIN_DAYS_IN_SEASON * (params.season === 'all' ? 4 : 1);
    const runs = seasonRuns(axis, params.season);
    const rows = Array.from(anomalies.stations(), ({ station, anomaly }) => ({
      station,
      means: meansOver(anomaly, runs, minDays),
      days: runs.map(({ firstDay, dayCount }) =>
        countPresent(anomaly.values.subarray(firstDay - axis.firstDay).subarray(0, dayCount)),
      ),
    }));

    const ensoOf = ensoByYear(network, params.season);
    const describe = (year: number): ResidualYear => {
      const at = runs.findIndex((run) => run.year === year);
      const values = rows.map(({ means }) => means[at] ?? NaN).filter((value) => !Number.isNaN(value));
      const numbers = { stations: values.length, mean: round(mean(values), 4), spread: round(spread(values), 4) };
      return { year, ...numbers, ...ensoOf(year) };
    };
    const all = runs.map(({ year }) => describe(year));
    const start = Math.max(
      0,
      all.findIndex(({ stations }) => stations > 0),
    );
    const end = all.findLastIndex(({ stations }) => stations > 0) + 1;
    const years = all.slice(start, end);

    const year = params.year ?? latestFullYear(years);
    const at = runs.findIndex((run) => run.year === year);
    const { stations, mean: average, spread: across, enso, phase } = describe(year ?? NaN);
    return {
      params: { ...params, from: window.from, to: window.to, year },
      unit: anomalyUnit(params.variable),
      stations: rows.map(({ station, means, days }) => ({
        ...heading(station),
        residual: round(means[at] ?? NaN, 5),
        days: days[at] ?? 0,
        residualByYear: roundAll(means.subarray(start, end), 3),
      })),
      years,
      excluded,
      summary: { stations, mean: average, spread: across, enso, phase, ensoIndex: ensoIndexName(network), minDays },
      warnings: rows.length > 0 && stations === 0 ? [...warnings, noResiduals(year, minDays)] : warnings,
    };
  },
});
