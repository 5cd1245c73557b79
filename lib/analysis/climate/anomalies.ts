import type { z } from 'zod';
import type { Text } from '@/lib/common/text';
import { UNITS, type Variable } from '@/lib/common/vocabulary';
import type { DayAxis, Network, Station } from '@/lib/network/network';
import { seasonalAnomaly } from '@/lib/numeric/seasonal-anomaly';
import type { Exclusion } from '../analysis';
import { fieldParams, param } from '../params';
import { selectStations, UNDETERMINED } from '../selection/coverage';
import type { Window } from '../selection/window';
import type { StationSteps } from '../steps/step';
import { variableField } from '../vapour/field';
import type { DailySeries } from './months';

export const climateParams = { ...fieldParams, sites: param.sites };
export type ClimateParams = z.output<z.ZodObject<typeof climateParams>>;

/** A difference of temperatures is in kelvin. */
export const anomalyUnit = (variable: Variable): string => (variable === 'temperature' ? 'K' : UNITS[variable]);

/** Its arrays are used again for the next station. */
export interface StationAnomaly {
  station: Station;
  observed: DailySeries;
  /** The series minus the degree-0 model. */
  anomaly: DailySeries;
  /** In mm of ZTD. */
  steps: StationSteps;
}

export interface Anomalies {
  window: Window;
  /** The part of the window that the data have. */
  axis: DayAxis;
  stationCount: number;
  /** Complete once the stations have been read. */
  excluded: Exclusion[];
  warnings: Text[];
  /** One at a time, so that no second copy of the network is ever held. */
  stations(): Generator<StationAnomaly>;
}

/** The stations that have enough data for the seasonal model, with their anomalies. */
export function anomaliesOf(network: Network, params: ClimateParams): Anomalies {
  const { variable, method, steps, sites, from, to, minCoverage } = params;
  const source = variableField(network, { variable, method, steps, sites });
  const selection = selectStations(source, { from, to, minCoverage, needsModel: true });
  const { window, axis, rows, excluded, warnings } = selection;
  const { firstDay } = axis;

  function* stations(): Generator<StationAnomaly> {
    const scratch = new Float32Array(axis.dayCount);
    for (const row of rows) {
      const station = source.stations[row];
      const values = selection.read(row);
      const weights = source.weightsOn(row, axis);
      if (seasonalAnomaly(values, firstDay, weights, scratch)) {
        const observed = { firstDay, weights, values };
        yield { station, observed, anomaly: { ...observed, values: scratch }, steps: source.steps[row] };
      } else {
        excluded.push({ id: station.id, ...UNDETERMINED });
      }
    }
  }
  return { window, axis, stationCount: rows.length, excluded, warnings, stations };
}
