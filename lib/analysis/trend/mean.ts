import { z } from 'zod';
import { fitLine, type OrMissing, round } from '@/lib/numeric/statistics';
import { variableField, type VariableField } from '@/lib/variables/variable-field';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { VARIABLES } from '@/lib/variables/variables';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import { fieldParams, param } from '../core/parameters';
import { selectStations } from '../core/selection';
import { type NetworkSummary, summarise } from '../core/summary';

const schema = z.object({ ...fieldParams, season: param.season, sites: param.sites, level: param.level });

export interface MeanStation extends StationHeading {
  days: number;
  mean: number;
  /** Of the daily values about the mean. */
  sd: OrMissing;
  altitudeM: OrMissing;
  source: VariableSource | null;
}

export interface MeanOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: MeanStation[];
  summary: NetworkSummary & {
    min: OrMissing;
    max: OrMissing;
    sites: VariableField['sites'];
    perDegreeLatitude: OrMissing;
    latitudeLine: { slope: OrMissing; intercept: OrMissing; r: OrMissing };
  };
}

function moments(values: Float32Array, weights: Float32Array | undefined, days: number): { mean: number; sd: number } {
  // prettier-ignore
  let total = 0, sum = 0, squares = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value !== value) continue;
    const weight = weights === undefined ? 1 : weights[i];
    total += weight;
    sum += weight * value;
    squares += weight * value * value;
  }
  const variance = Math.max(0, squares / total - (sum / total) ** 2);
  return { mean: round(sum / total, 4), sd: days > 1 ? round(Math.sqrt((variance * days) / (days - 1)), 4) : NaN };
}

export const mean = defineAnalysis({
  description: "each station's mean over a window or season, at GNSS or weather stations",
  params: schema,
  lane: 'map',
  run(network, params): MeanOutcome {
    const candidates = variableField(network, params);
    const { window, axis, rows, days, excluded, warnings, read } = selectStations(candidates, params);
    const stations = rows.map((row, i): MeanStation => ({
      ...heading(candidates.stations[row]),
      days: days[i],
      ...moments(read(row), candidates.weightsOn(row, axis), days[i]),
      altitudeM: round(candidates.stations[row].altitudeM, 1),
      source: candidates.sources[row],
    }));
    const means = stations.map((station) => station.mean);
    const sorted = means.toSorted((a, b) => a - b);
    const line = fitLine(
      stations.map(({ lat }) => lat),
      means,
    );
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].unit,
      stations,
      excluded,
      summary: {
        ...summarise(means),
        min: sorted[0] ?? NaN,
        max: sorted.at(-1) ?? NaN,
        sites: candidates.sites,
        perDegreeLatitude: round(line.slope, 6),
        latitudeLine: { slope: round(line.slope, 6), intercept: round(line.intercept, 4), r: round(line.r, 4) },
      },
      warnings,
    };
  },
});
