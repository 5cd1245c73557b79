import { z } from 'zod';
import { because } from '@/lib/messages/exclusions';
import { rowOn } from '@/lib/network/window';
import { fitLine, type OrMissing, round } from '@/lib/numeric/statistics';
import { variableField } from '@/lib/variables/variable-field';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { defineAnalysis, type MapStation, type Outcome } from '../core/analysis';
import { fieldParams, mapParams, param, paramAs } from '../core/parameters';
import { selectStations } from '../core/selection';
import { type NetworkSummary, summarise } from '../core/summary';

/** How saturation vapour pressure rises near the ground's temperatures. */
export const THEORY_PERCENT_PER_KELVIN = 7;

/** The line PWV = `pwvAt0CMm` · exp(`percentPerKelvin` / 100 · T). */
export interface Scaling {
  days: number;
  percentPerKelvin: number;
  pwvAt0CMm: number;
  r: OrMissing;
}

const FEWEST_DAYS = 10;

/** The slope of ln PWV on surface temperature. Days without positive PWV have no logarithm, and are left out. */
export function fitScaling(pwvMm: Float32Array, temperatureC: Float32Array, weights?: Float32Array): Scaling | null {
  const logarithms = new Float32Array(pwvMm.length);
  for (let i = 0; i < pwvMm.length; i++) logarithms[i] = pwvMm[i] > 0 ? Math.log(pwvMm[i]) : NaN;
  const { count, slope, intercept, r } = fitLine(temperatureC, logarithms, weights);
  if (count < FEWEST_DAYS || !Number.isFinite(slope)) return null;
  return {
    days: count,
    percentPerKelvin: round(100 * slope, 4),
    pwvAt0CMm: round(Math.exp(intercept), 4),
    r: round(r, 4),
  };
}

const schema = z.object({
  ...fieldParams,
  variable: paramAs.onlyPwv,
  season: param.season,
  ...mapParams,
});

export interface ScalingStation extends MapStation, Scaling {
  source: VariableSource | null;
}

export interface ClausiusClapeyronOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string };
  stations: ScalingStation[];
  summary: NetworkSummary & { theoryPercentPerKelvin: number };
}

export const clausiusClapeyron = defineAnalysis({
  description: 'how fast PWV rises with surface temperature at each station',
  params: schema,
  lane: 'map',
  run(network, params): ClausiusClapeyronOutcome {
    const pwv = variableField(network, params);
    const temperature = variableField(network, { ...params, variable: 'temperature' }).field;
    const { window, axis, rows, excluded, warnings, read, heading } = selectStations(pwv, params);
    const stations: ScalingStation[] = [];
    for (const row of rows) {
      const scaling = fitScaling(read(row), rowOn(temperature, row, axis), pwv.weightsOn(row, axis));
      if (scaling) stations.push({ ...heading(row), ...scaling, source: pwv.sources[row] });
      else excluded.push({ id: pwv.stations[row].id, ...because('no-temperature') });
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
