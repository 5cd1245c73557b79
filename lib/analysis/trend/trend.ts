import { z } from 'zod';
import { because } from '@/lib/messages/exclusions';
import { message, type Message } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import { discoveries, FALSE_DISCOVERY_RATE, median, type OrMissing, roundToDigits } from '@/lib/numeric/statistics';
import { variableField, type VariableField } from '@/lib/variables/variable-field';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { isFromDelays, VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import { fieldParams, param } from '../core/parameters';
import { selectStations } from '../core/selection';
import { type NetworkSummary, summarise } from '../core/summary';
import { fitTrend, type Trend } from './trend-fit';

const schema = z.object({ ...fieldParams, season: param.season, sites: param.sites });
type Params = z.output<typeof schema>;

export interface TrendStation extends StationHeading, Trend {
  significant: boolean;
  source: VariableSource | null;
}

export interface TrendOutcome extends Outcome {
  params: Params & { from: string; to: string };
  stations: TrendStation[];
  summary: NetworkSummary & {
    medianSigma: OrMissing;
    significant: number;
    significantPositive: number;
    significantNegative: number;
    falseDiscoveryRate: number;
    sites: VariableField['sites'];
  };
}

function caveats(network: Network, { variable, method, steps }: Params): Message[] {
  const lacksEvents = isFromDelays(variable) && steps === 'documented' && network.events.length === 0;
  return [...(method === 'classic' ? [message('white-noise')] : []), ...(lacksEvents ? [message('no-events')] : [])];
}

export const trend = defineAnalysis({
  description: 'linear trend at each station, with its error and significance',
  params: schema,
  lane: 'map',
  run(network, params): TrendOutcome {
    const candidates = variableField(network, params);
    const { window, axis, rows, excluded, warnings, read } = selectStations(candidates, {
      ...params,
      needsModel: true,
    });
    const scratch = new Float32Array(axis.dayCount);
    const stations: TrendStation[] = [];
    for (const row of rows) {
      const station = candidates.stations[row];
      const weights = candidates.weightsOn(row, axis);
      const series = { values: read(row), firstDay: axis.firstDay, weights, steps: candidates.steps[row] };
      const fitted = fitTrend(series, params, scratch);
      const rest = { significant: false, source: candidates.sources[row] };
      // Spreads would take a tenth of a map's time.
      if (fitted) stations.push(Object.assign(heading(station), fitted.trend, rest));
      else excluded.push({ id: station.id, ...because('undetermined') });
    }
    discoveries(stations.map(({ pValue }) => pValue)).forEach((found, i) => (stations[i].significant = found));
    const significant = stations.filter((station) => station.significant);
    const significantPositive = significant.filter(({ trendPerYear }) => trendPerYear > 0).length;
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: `${VARIABLES[params.variable].changeUnit}/yr`,
      stations,
      excluded,
      summary: {
        ...summarise(stations.map(({ trendPerYear }) => trendPerYear)),
        medianSigma: roundToDigits(median(stations.map(({ sigma }) => sigma))),
        significant: significant.length,
        significantPositive,
        significantNegative: significant.length - significantPositive,
        falseDiscoveryRate: FALSE_DISCOVERY_RATE,
        sites: candidates.sites,
      },
      warnings: [...warnings, ...caveats(network, params)],
    };
  },
});
