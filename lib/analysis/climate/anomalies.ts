import type { z } from 'zod';
import { because, type Exclusion } from '@/lib/messages/exclusions';
import type { Message } from '@/lib/messages/message';
import type { DayAxis, Network, Station } from '@/lib/network/network';
import type { Window } from '@/lib/network/window';
import { seasonalAnomaly } from '@/lib/numeric/seasonal-fit';
import type { StationSteps } from '@/lib/variables/steps';
import { variableField } from '@/lib/variables/variable-field';
import type { MapStation } from '../core/analysis';
import type { DailySeries } from '../core/months';
import { fieldParams, mapParams, param } from '../core/parameters';
import { type Selection, selectStations } from '../core/selection';

export const climateParams = { ...fieldParams, sites: param.sites, ...mapParams };
export type ClimateParams = z.output<z.ZodObject<typeof climateParams>>;

/** Its arrays are used again for the next station. */
export interface StationAnomaly {
  station: MapStation;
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
  shown: Selection['shown'];
  /** The stations that will be read, unless their model cannot be fitted. */
  places: Station[];
}

/** The stations that have enough data for the seasonal model, with their anomalies. */
export function anomaliesOf(network: Network, params: ClimateParams, testsAll = false): Anomalies {
  const { variable, method, steps, sites } = params;
  const source = variableField(network, { variable, method, steps, sites });
  const selection = selectStations(source, { ...params, season: 'all', needsModel: true, testsAll });
  const { window, axis, rows, excluded, warnings } = selection;
  const { firstDay } = axis;

  function* stations(): Generator<StationAnomaly> {
    const scratch = new Float32Array(axis.dayCount);
    for (const row of rows) {
      const station = selection.heading(row);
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
  return {
    window,
    axis,
    stationCount: rows.length,
    excluded,
    warnings,
    stations,
    shown: selection.shown,
    places: rows.map((row) => source.stations[row]),
  };
}
