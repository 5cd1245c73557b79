import type { Text } from '@/lib/common/text';
import { emptyField, rowOf } from '@/lib/network/field';
import type { Field, Network, Station } from '@/lib/network/network';
import { fitSeasonal, residualsOf } from '@/lib/numeric/seasonal-fit';
import type { Exclusion } from '../analysis';
import { selectStations, UNDETERMINED } from '../selection/coverage';
import type { Window } from '../selection/window';
import { type FieldChoice, variableField } from './field';

/** The series minus the degree-0 model, or null where its days cannot determine that. */
export function anomalyOf(
  values: Float32Array,
  firstDay: number,
  weights?: Float32Array,
  into?: Float32Array,
): Float32Array | null {
  const fit = fitSeasonal(values, firstDay, { degree: 0, weights });
  return fit && residualsOf(fit, values, firstDay, into);
}

export interface AnomalyField {
  window: Window;
  /** Those that enter a map. They are the rows of `field`, which covers the part of the window that has data. */
  stations: Station[];
  field: Field;
  days: number[];
  excluded: Exclusion[];
  warnings: Text[];
}

export function anomalyField(
  network: Network,
  params: FieldChoice & { from?: string; to?: string; minCoverage: number },
): AnomalyField {
  const { variable, method, steps, from, to, minCoverage } = params;
  const candidates = variableField(network, params);
  const key = `anomalies ${[variable, method, steps, candidates.sites, from, to, minCoverage].join(' ')}`;
  const { rows, ...anomalies } = network.memo(key, () => {
    const selection = selectStations(candidates, { from, to, minCoverage, needsModel: true });
    const { window, axis, excluded, warnings } = selection;
    const room = emptyField(selection.rows.length, axis);
    const [rows, days]: number[][] = [[], []];
    selection.rows.forEach((row, i) => {
      if (anomalyOf(selection.read(row), axis.firstDay, candidates.weightsOn(row, axis), rowOf(room, rows.length))) {
        rows.push(row);
        days.push(selection.days[i]);
      } else {
        excluded.push({ id: candidates.stations[row].id, ...UNDETERMINED });
      }
    });
    const field = { ...room, rowCount: rows.length, values: room.values.subarray(0, rows.length * axis.dayCount) };
    return { window, rows, field, days, excluded, warnings };
  });
  return { ...anomalies, stations: rows.map((row) => candidates.stations[row]) };
}
