import { z } from 'zod';
import { defineAnalysis, heading, type Outcome, type StationHeading } from './analysis';
import { fieldParams, param } from './params';
import { type Reason, selectStations } from './selection/coverage';
import { rowOn } from './selection/window';
import { variableField } from './vapour/field';
import type { Source } from './vapour/reader';
import { fitScaling, type Scaling, THEORY_PERCENT_PER_KELVIN } from './vapour/scaling';
import { type NetworkSummary, summarise } from './vapour/summary';

const schema = z.object({
  ...fieldParams,
  variable: z.enum(['pwv']).default('pwv').describe('what to analyse'),
  season: param.season,
});

export interface ScalingStation extends StationHeading, Scaling {
  source: Source | null;
}

export interface ClausiusClapeyronOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: ScalingStation[];
  summary: NetworkSummary & { theoryPercentPerKelvin: number };
}

const NO_TEMPERATURE: Reason = {
  code: 'no-temperature',
  reason: { en: 'too few days have both PWV and a temperature', ja: '可降水量と気温がそろう日が足りません' },
};

export const clausiusClapeyron = defineAnalysis({
  description: 'how fast PWV rises with surface temperature at each station',
  params: schema,
  lane: 'map',
  run(network, params): ClausiusClapeyronOutcome {
    const pwv = variableField(network, params);
    const temperature = variableField(network, { ...params, variable: 'temperature' }).field;
    const { window, axis, rows, excluded, warnings, read } = selectStations(pwv, params);
    const stations: ScalingStation[] = [];
    for (const row of rows) {
      const scaling = fitScaling(read(row), rowOn(temperature, row, axis), pwv.weightsOn(row, axis));
      if (scaling) stations.push({ ...heading(pwv.stations[row]), ...scaling, source: pwv.sources[row] });
      else excluded.push({ id: pwv.stations[row].id, ...NO_TEMPERATURE });
    }
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: '%/K',
      stations,
      excluded,
      summary: {
        ...summarise(stations.map(({ percentPerKelvin }) => percentPerKelvin)),
        theoryPercentPerKelvin: THEORY_PERCENT_PER_KELVIN,
      },
      warnings,
    };
  },
});
