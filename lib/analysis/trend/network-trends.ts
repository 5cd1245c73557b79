import { createHash } from 'node:crypto';
import { z } from 'zod';
import { because } from '@/lib/messages/exclusions';
import { type Message, message } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import { areaWeights } from '@/lib/numeric/area-weights';
import { zeros } from '@/lib/numeric/cholesky';
import { DAYS_PER_YEAR } from '@/lib/numeric/days';
import { type MonthlyTrend, monthlyTrend } from '@/lib/numeric/monthly-trend';
import { networkMean } from '@/lib/numeric/network-mean';
import { discoveries, mean, roundToDigits } from '@/lib/numeric/statistics';
import { type VariableField, variableField } from '@/lib/variables/variable-field';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { isFromDelays } from '@/lib/variables/variables';
import type { MapStation } from '../core/analysis';
import { meansOver, type MonthAxis, monthLabels, monthRuns, monthsOn } from '../core/months';
import { fieldParams, mapParams, param } from '../core/parameters';
import { type Selection, selectStations } from '../core/selection';
import { fitTrend, type Trend } from './trend-fit';

export const trendParams = z.object({ ...fieldParams, season: param.season, sites: param.sites, ...mapParams });
export type TrendParams = z.output<typeof trendParams>;

export interface TrendStation extends MapStation, Trend {
  significant: boolean;
  source: VariableSource | null;
  /** Its share in the area mean. */
  areaWeight: number;
}

export interface NetworkTrends extends Pick<Selection, 'window' | 'excluded' | 'warnings'> {
  sites: VariableField['sites'];
  /** Those on the map. */
  stations: TrendStation[];
  months: MonthAxis;
  /** By month, how many of them report. */
  counts: number[];
  /** Of their area-weighted monthly anomalies. */
  area: MonthlyTrend | null;
  /** The area-weighted mean of the variable itself. */
  level: number;
}

function caveats(network: Network, { variable, method, steps }: TrendParams): Message[] {
  const lacksEvents = isFromDelays(variable) && steps === 'documented' && network.events.length === 0;
  return [...(method === 'classic' ? [message('white-noise')] : []), ...(lacksEvents ? [message('no-events')] : [])];
}

function reporting(series: readonly Float64Array[], monthCount: number): number[] {
  const counts = zeros(monthCount);
  for (const means of series) for (let i = 0; i < monthCount; i++) if (means[i] === means[i]) counts[i]++;
  return counts;
}

/** Every station's trend, and that of the area which they cover. */
export function networkTrends(network: Network, params: TrendParams): NetworkTrends {
  const candidates = variableField(network, params);
  const selection = selectStations(candidates, { ...params, needsModel: true, testsAll: true });
  const { window, axis, rows, excluded, warnings, read } = selection;
  const { firstDay } = axis;
  const months = monthsOn(axis);
  const runs = monthRuns(axis, months);
  const middleDays = Float64Array.from(runs, (run) => run.firstDay + (run.dayCount - 1) / 2);
  const scratch = new Float32Array(axis.dayCount);
  const all: TrendStation[] = [];
  const monthly = new Map<TrendStation, Float64Array>();
  for (const row of rows) {
    const series = {
      values: read(row),
      firstDay,
      weights: candidates.weightsOn(row, axis),
      steps: candidates.steps[row],
    };
    const fitted = fitTrend(series, params, scratch);
    if (!fitted) {
      excluded.push({ id: candidates.stations[row].id, ...because('undetermined') });
      continue;
    }
    // Spreads would take a tenth of a map's time.
    const station = Object.assign(selection.heading(row), fitted.trend, {
      significant: false,
      source: candidates.sources[row],
      areaWeight: 0,
    });
    const { centreDay, polynomial } = fitted.fit;
    const means = meansOver({ firstDay, values: fitted.residuals }, runs);
    for (let i = 0; i < means.length; i++) means[i] += (polynomial[1] * (middleDays[i] - centreDay)) / DAYS_PER_YEAR;
    all.push(station);
    monthly.set(station, means);
  }
  discoveries(all.map(({ pValue }) => pValue)).forEach((found, i) => (all[i].significant = found));

  const stations = selection.shown(all);
  const places = stations.map(({ id }) => id).join();
  const weights = network.memo(
    `area weights ${candidates.sites} ${createHash('sha1').update(places).digest('hex')}`,
    () => areaWeights(stations),
  );
  stations.forEach((station, i) => (station.areaWeight = roundToDigits(weights[i], 4)));
  const series = stations.map((station) => monthly.get(station)!);
  const area = monthlyTrend(networkMean(series, months.monthCount, weights));
  const labels = monthLabels(months);
  // A season's first month may lie nine months in.
  const isShorter = area && area.first + months.monthCount - 1 - area.last > 18;
  return {
    ...{ window, excluded, stations, months },
    sites: candidates.sites,
    warnings: [
      ...warnings,
      ...(isShorter ? [message('area-months', labels[area.first], labels[area.last])] : []),
      ...caveats(network, params),
    ],
    counts: reporting(series, runs.length),
    area,
    level: mean(
      stations.map((station) => station.mean),
      weights,
    ),
  };
}
