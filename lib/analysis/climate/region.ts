import type { z } from 'zod';
import { type OrMissing, round, roundAll, roundToDigits } from '@/lib/numeric/statistics';
import { VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, type Outcome } from '../core/analysis';
import { monthLabels } from '../core/months';
import { param } from '../core/parameters';
import { networkTrends, trendParams, type TrendStation } from '../trend/network-trends';
import { percentPerDecade, yearsToDetect } from '../trend/trend-fit';
import { correlateMonths, findIndex, indexOn } from './indices';

const schema = trendParams.extend({ index: param.index });

export interface RegionOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: TrendStation[];
  /** As `YYYY-MM`. The next four have a value for each. */
  months: string[];
  /** Area-mean anomalies. */
  values: OrMissing[];
  line: OrMissing[];
  stationCounts: number[];
  /** Null if the dataset lacks the index. */
  index: OrMissing[] | null;
  anomalyUnit: string;
  summary: {
    stations: number;
    trendPerYear: OrMissing;
    sigma: OrMissing;
    pValue: OrMissing;
    percentPerDecade: OrMissing;
    yearsToDetect: OrMissing;
    /** Of the variable itself. */
    mean: OrMissing;
    /** Of the anomalies with the index. */
    r: OrMissing;
    /** Every index that the dataset has. */
    indices: string[];
  };
}

export const region = defineAnalysis({
  description: 'the area-weighted monthly series of the network or of a box, with its trend and error',
  params: schema,
  lane: 'map',
  usesIndices: true,
  run(network, params): RegionOutcome {
    const { window, stations, excluded, warnings, area, level, months, counts } = networkTrends(network, params);
    const none = new Float64Array(months.monthCount).fill(NaN);
    const { perYear = NaN, sigma = NaN, pValue = NaN, anomalies = none, line = none } = area ?? {};
    const found = findIndex(network, params.index);
    const index = found && indexOn(found, months);
    const { changeUnit } = VARIABLES[params.variable];
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: `${changeUnit}/yr`,
      anomalyUnit: changeUnit,
      stations,
      months: monthLabels(months),
      values: roundAll(anomalies, 4),
      line: roundAll(line, 4),
      stationCounts: counts,
      index: index ? roundAll(index, 4) : null,
      excluded,
      summary: {
        stations: stations.length,
        trendPerYear: round(perYear, 6),
        sigma: roundToDigits(sigma),
        pValue: roundToDigits(pValue, 4),
        percentPerDecade: percentPerDecade(params.variable, perYear, level),
        yearsToDetect: yearsToDetect(perYear, sigma, area ? (area.last - area.first + 1) / 12 : NaN),
        mean: round(level, 4),
        r: index ? correlateMonths(index, anomalies).r : NaN,
        indices: Object.keys(network.indices).sort(),
      },
      warnings,
    };
  },
  table: ({ months, values, line, stationCounts, index, params }) => [
    ['month', 'anomaly', 'line', 'stations', params.index],
    ...months.map((month, i) => [month, values[i], line[i], stationCounts[i], index?.[i] ?? null]),
  ],
});
