import { z } from 'zod';
import { message } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import { seasonOfYear, seasonRuns } from '@/lib/network/window';
import type { Season } from '@/lib/numeric/days';
import { countPresent, mean, type OrMissing, round, roundAll, spread } from '@/lib/numeric/statistics';
import { VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, type MapStation, type Outcome } from '../core/analysis';
import { meansOver, monthRuns, monthsIn, monthsOn } from '../core/months';
import { param, paramAs } from '../core/parameters';
import { anomaliesOf, climateParams } from './anomalies';
import { baselineOffsets } from './baseline';
import { ensoIndexName, ensoPhase, type EnsoPhase, ensoStates, indexOn } from './indices';

const MIN_DAYS_IN_SEASON = 45;

const schema = z.object({
  ...climateParams,
  season: paramAs.residualSeason,
  year: param.year,
});

export interface ResidualStation extends MapStation {
  /** What was added to tie a short record to the window's baseline. */
  baselineOffset: number;
  residual: OrMissing;
  /** Of that year's season. */
  days: number;
  /** One for each of `years`. */
  residualByYear: OrMissing[];
}

export interface ResidualYear {
  year: number;
  /** How many have a residual. */
  stations: number;
  mean: OrMissing;
  /** Across stations: no error of the mean. */
  spread: OrMissing;
  /** The season's mean of `summary.ensoIndex`. */
  enso: OrMissing;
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

export const residual = defineAnalysis({
  description: "one season's mean anomaly at each station, and the same for every other year",
  params: schema,
  lane: 'map',
  usesIndices: true,
  run(network, params): ResidualOutcome {
    const anomalies = anomaliesOf(network, params, true);
    const { window, axis, excluded, warnings } = anomalies;
    const minDays = MIN_DAYS_IN_SEASON * (params.season === 'all' ? 4 : 1);
    const runs = seasonRuns(axis, params.season);
    const months = params.method === 'standard' ? monthRuns(axis, monthsOn(axis)) : [];
    const everyRow = Array.from(anomalies.stations(), ({ station, anomaly }) => ({
      station,
      months: meansOver(anomaly, months),
      means: meansOver(anomaly, runs, minDays),
      days: runs.map(({ firstDay, dayCount }) =>
        countPresent(anomaly.values.subarray(firstDay - axis.firstDay).subarray(0, dayCount)),
      ),
    }));

    const offsets = baselineOffsets(everyRow, window);
    const shown = new Set(anomalies.shown(everyRow.map(({ station }) => station)));
    const rows = everyRow
      .map((row, i) => ({ ...row, offset: offsets[i], means: row.means.map((value) => value + offsets[i]) }))
      .filter(({ station }) => shown.has(station));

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
      unit: VARIABLES[params.variable].changeUnit,
      stations: rows.map(({ station, means, days, offset }) => ({
        ...station,
        baselineOffset: round(offset, 4),
        residual: round(means[at] ?? NaN, 5),
        days: days[at] ?? 0,
        residualByYear: roundAll(means.subarray(start, end), 3),
      })),
      years,
      excluded,
      summary: { stations, mean: average, spread: across, enso, phase, ensoIndex: ensoIndexName(network), minDays },
      warnings:
        rows.length > 0 && stations === 0
          ? [...warnings, message('no-residuals', minDays, String(year ?? ''))]
          : warnings,
    };
  },
});
