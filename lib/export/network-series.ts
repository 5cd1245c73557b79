import { z } from 'zod';
import { type Analysis, type MapStation, type Outcome, type Result, defineAnalysis } from '../analysis/core/analysis';
import { firstDayOf, meansOver, monthRuns, monthsOn } from '../analysis/core/months';
import { exportParams } from '../analysis/core/parameters';
import { selectStations } from '../analysis/core/selection';
import { resultOf } from '../analysis/run';
import { UserError } from '../messages/errors';
import { message } from '../messages/message';
import type { DayAxis, Network } from '../network/network';
import { resolveWindow, rowOn } from '../network/window';
import { countPresent } from '../numeric/daily/series';
import { type OrMissing, roundAll } from '../numeric/statistics';
import { variableField } from '../variables/variable-field';
import type { VariableSource } from '../variables/variable-reader';
import { VARIABLES } from '../variables/variables';

export const exportSchema = z.object(exportParams);
export type ExportParams = z.output<typeof exportSchema>;

export interface ExportedStation extends MapStation {
  altitudeM: OrMissing;
  source: VariableSource | null;
  stepsRemoved: number;
}

/** The whole network's series, to be read one station at a time. */
export interface NetworkSeries extends Outcome {
  params: ExportParams & { from: string; to: string };
  stations: ExportedStation[];
  /** The days that each value stands for. */
  periods: DayAxis[];
  /** As the API gives them, NaN for missing. */
  valuesAt(station: number): number[];
  /** How many days are behind each value. */
  daysAt(station: number): number[];
}

export type SeriesResult = Omit<Result, 'params' | 'stations'> &
  Pick<NetworkSeries, 'params' | 'stations' | 'periods' | 'valuesAt' | 'daysAt'>;

const networkSeries = defineAnalysis({
  description: "every station's daily or monthly series",
  params: exportSchema,
  lane: 'heavy',
  run(network, params): NetworkSeries {
    const variable = variableField(network, params);
    const { from, to } = resolveWindow(variable.field, params);
    const selection = selectStations(variable, { ...params, from, to });
    const { axis, rows, read, window } = selection;
    const months = monthsOn(axis);
    const isDaily = params.interval === 'day';
    const periods = isDaily
      ? Array.from({ length: axis.dayCount }, (_, i) => ({ firstDay: axis.firstDay + i, dayCount: 1 }))
      : Array.from({ length: months.monthCount }, (_, i) => {
          const firstDay = firstDayOf(months.firstMonth + i);
          return { firstDay, dayCount: firstDayOf(months.firstMonth + i + 1) - firstDay };
        });
    if (rows.length === 0 || periods.length === 0) throw new UserError('empty-window', message('nothing-to-export'));
    const runs = isDaily ? periods : monthRuns(axis, months);
    return {
      params: { ...params, from, to },
      unit: VARIABLES[params.variable].unit,
      stations: rows.map((row) => ({
        ...selection.heading(row),
        altitudeM: variable.stations[row].altitudeM,
        source: variable.sources[row],
        stepsRemoved: variable.steps[row].steps.filter((step) => step.applied && step.day > window.fromDay).length,
      })),
      excluded: selection.excluded,
      summary: {},
      warnings: selection.warnings,
      periods,
      valuesAt(station) {
        const values = read(rows[station]);
        if (isDaily) return roundAll(values, 3);
        return roundAll(
          meansOver({ firstDay: axis.firstDay, values, weights: variable.weightsOn(rows[station], axis) }, runs),
          3,
        );
      },
      daysAt: (station) => runs.map((run) => countPresent(rowOn(variable.field, rows[station], run))),
    };
  },
});

export const seriesOf = (network: Network, params: ExportParams): SeriesResult =>
  resultOf(network, 'export', networkSeries as unknown as Analysis, params) as SeriesResult;
