import type { z } from 'zod';
import { because, type Exclusion } from '@/lib/messages/exclusions';
import type { Message } from '@/lib/messages/message';
import type { DayAxis, Network, Station } from '@/lib/network/network';
import type { Window } from '@/lib/network/window';
import { seasonalAnomaly } from '@/lib/numeric/seasonal-anomaly';
import type { StationSteps } from '@/lib/variables/steps';
import { variableField } from '@/lib/variables/variable-field';
import type { DailySeries } from '../core/months';
import { fieldParams, param } from '../core/parameters';
import { selectStations } from '../core/selection';

export const climateParams = { ...fieldParams, sites: param.sites };
export type ClimateParams = z.output<z.ZodObject<typeof climateParams>>;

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
  warnings: Message[];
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
        excluded.push({ id: station.id, ...because('undetermined') });
      }
    }
  }
  return { window, axis, stationCount: rows.length, excluded, warnings, stations };
}

const MAX_SWEEPS = 50;

/**
 * The series that the stations share. Each station's anomalies are about the mean of its own years, so a plain average
 * would jump as stations come and go. Each gets an offset, found together with the series by least squares.
 * A time at which under a quarter of the stations report is NaN.
 */
export function networkMean(rows: readonly Float64Array[], length: number): Float64Array {
  const counts = new Float64Array(length);
  for (const row of rows) for (let i = 0; i < length; i++) counts[i] += +!Number.isNaN(row[i]);
  let shared = new Float64Array(length);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const next = new Float64Array(length);
    for (const row of rows) {
      let sum = 0;
      let count = 0;
      for (let i = 0; i < length; i++) {
        if (Number.isNaN(row[i])) continue;
        sum += row[i] - shared[i];
        count++;
      }
      const offset = sum / count;
      for (let i = 0; i < length; i++) if (!Number.isNaN(row[i])) next[i] += (row[i] - offset) / counts[i];
    }
    const change = next.reduce((most, value, i) => Math.max(most, Math.abs(value - shared[i])), 0);
    shared = next;
    if (change < 1e-5) break;
  }
  return shared.map((value, i) => (counts[i] > 0 && counts[i] >= rows.length / 4 ? value : NaN));
}
