import { z } from 'zod';
import { type Field, type Network, rowOf } from '../../network/network';
import { boxTest } from '../../numeric/box';
import { HOURS_PER_DAY, isoDate, parseIsoDate, SECONDS_PER_HOUR } from '../../numeric/days';
import { presentRange } from '../../numeric/seasonal-sums';
import { type OrMissing, median, roundAll } from '../../numeric/statistics';
import { variableField } from '../../variables/variable-field';
import { VARIABLES } from '../../variables/variables';
import { type Outcome, defineAnalysis } from '../core/analysis';
import { checkpoint } from '../core/checkpoint';
import { param } from '../core/parameters';
import { samplingS } from './frames';
import { normalOn, normalParams, normalsOf } from './normals';

const schema = z.object({ ...normalParams, box: param.box });

const PEAKS = 5;
/** So that one wet spell does not fill the list. */
const PEAKS_APART_DAYS = 4;
const SAMPLED_STATIONS = 15;

export interface TimelineOutcome extends Outcome {
  params: z.output<typeof schema>;
  /** The date of the first value. The others follow day by day. */
  firstDay: string;
  values: OrMissing[];
  anomalies: OrMissing[];
  summary: {
    /** The dates of the highest values and anomalies, the highest first. */
    highest: string[];
    highestAnomalies: string[];
    /** The usual time between epochs, from 1 hour up. Null where there are only days. */
    stepHours: OrMissing;
  };
}

function peaksOf(values: Float64Array, firstDay: number): string[] {
  const peaks: number[] = [];
  const places = [...values.keys()].filter((i) => !Number.isNaN(values[i])).sort((a, b) => values[b] - values[a]);
  for (const i of places)
    if (peaks.length < PEAKS && peaks.every((peak) => Math.abs(peak - i) >= PEAKS_APART_DAYS)) peaks.push(i);
  return peaks.map((i) => isoDate(firstDay + i));
}

/** From the last month of a few stations. */
function stepHoursOf(network: Network, field: Field, rows: number[]): number {
  const stride = Math.ceil(rows.length / SAMPLED_STATIONS);
  const intervalsS = rows
    .filter((_, i) => i % stride === 0)
    .map((row) => {
      const lastDay = field.firstDay + presentRange(rowOf(field, row))[1] - 1;
      return samplingS(network.epochs(row, lastDay - 30, lastDay).timeS);
    });
  const hours = Math.max(1, Math.round(median(intervalsS.filter(Number.isFinite)) / SECONDS_PER_HOUR));
  return hours < HOURS_PER_DAY ? hours : NaN;
}

export const timeline = defineAnalysis({
  description: "the network's mean and mean anomaly on each day, and the days on which they were highest",
  params: schema,
  lane: 'map',
  run(network, params): TimelineOutcome {
    const choice = { ...params, sites: 'gnss' as const };
    const variable = variableField(network, choice);
    const { field } = variable;
    const { firstDay, dayCount } = field;
    const normals = normalsOf(network, variable, choice);
    const isInBox = boxTest(params.box);
    const rows = [...variable.stations.keys()].filter(
      (row) => isInBox(variable.stations[row]) && !Number.isNaN(normalOn(normals, row, firstDay)),
    );
    // The mean anomaly on top of the mean normal: a plain mean would jump as high and low stations come and go.
    const [usual, sums, counts] = [0, 1, 2].map(() => new Float64Array(dayCount));
    for (const row of rows) {
      checkpoint();
      const values = rowOf(field, row);
      for (let i = 0; i < dayCount; i++) {
        const normal = normalOn(normals, row, firstDay + i);
        usual[i] += normal / rows.length;
        if (Number.isNaN(values[i])) continue;
        sums[i] += values[i] - normal;
        counts[i]++;
      }
    }
    const anomalies = sums.map((sum, i) => sum / counts[i]);
    const values = anomalies.map((anomaly, i) => anomaly + usual[i]);
    // The mean of a few stations swings further, and would win.
    const fullest = counts.reduce((most, count) => Math.max(most, count), 0);
    const onFullDays = (series: Float64Array): Float64Array =>
      series.map((value, i) => (2 * counts[i] >= fullest ? value : NaN));
    return {
      params,
      unit: VARIABLES[params.variable].unit,
      stations: [],
      excluded: [],
      firstDay: isoDate(firstDay),
      values: roundAll(values, 2),
      anomalies: roundAll(anomalies, 2),
      summary: {
        highest: peaksOf(onFullDays(values), firstDay),
        highestAnomalies: peaksOf(onFullDays(anomalies), firstDay),
        stepHours: stepHoursOf(network, field, rows),
      },
      warnings: [],
    };
  },
  table: ({ firstDay, values, anomalies, params }) => [
    ['date', params.variable, 'anomaly'],
    ...values.map((value, i) => [isoDate(parseIsoDate(firstDay) + i), value, anomalies[i]]),
  ],
});
