import { pwvFactor, vapourTemperatureK } from '@/lib/atmosphere/delay';
import { UserError } from '@/lib/messages/errors';
import { because, type Reason } from '@/lib/messages/exclusions';
import { message } from '@/lib/messages/message';
import { stationFinder } from '@/lib/network/find-station';
import type { Located } from '@/lib/network/locate-station';
import { type DayAxis, type Network, rowOf, type Station } from '@/lib/network/network';
import { onAxis } from '@/lib/network/window';
import { countPresent } from '@/lib/numeric/daily/series';
import { distanceKm } from '@/lib/numeric/geodesy';
import { zhdScaleMmPerHpa } from './conversion';
import { holds, isReference, reanalysisPwv, type Reference, sondeFinder } from './independent-references';
import { missingReference, onlyPwvFrom } from './missing-inputs';
import { Reanalysis } from './reanalysis';
import { type FieldChoice, stepsFor, variableField } from './variable-field';
import { VariableReader } from './variable-reader';
import { VARIABLES } from './variables';

/** `reanalysis`, `sondes`, `file`, or `dataset:NAME`. */
export type ReferenceName = string;

export type ReferenceFinder = (station: Station, row: number) => Reference | Reason;

/** Four characters are reused around the world, so an id alone is not enough. */
const SAME_STATION_KM = 5;

/** Those within the dataset, the default first. */
export const heldReferences = (network: Network): ReferenceName[] => [
  ...(['sondes', 'reanalysis'] as const).filter((reference) => holds(network, reference)),
  ...(network.has('pwvMm') ? ['file'] : []),
];

/** The PWV that the delay file carries. It loses the same steps as ours, so only the weather and the conversion differ. */
function inFile(network: Network, choice: FieldChoice): ReferenceFinder {
  const reader = new VariableReader(network, choice.method);
  const steps = stepsFor(network, choice);
  return ({ id }, row) => {
    if (row < 0) return because('no-data-yet');
    const read = (axis: DayAxis): Float32Array => {
      const values = new Float32Array(network.axis.dayCount);
      reader.readFrom('file', row, 'pwv', steps[row], values);
      return onAxis(values, network.axis, axis);
    };
    return { id, distanceKm: 0, heightFactor: 1, record: network.axis, read };
  };
}

/** The station of the same id, as that dataset's own pages give it. */
function inDataset(other: Network, choice: FieldChoice): ReferenceFinder {
  const { field, stations } = variableField(other, { ...choice, sites: 'gnss' });
  const find = stationFinder(stations.map(({ id, aliases }, row) => ({ id, aliases, row })));
  return (station) => {
    const namesakes = [station.id, ...station.aliases].flatMap(find).map(({ row }) => row);
    const row = namesakes.find((own) => distanceKm(stations[own], station) <= SAME_STATION_KM);
    if (row === undefined) return because('not-in-dataset', other.name);
    const read = (axis: DayAxis): Float32Array => onAxis(rowOf(field, row), field, axis);
    return {
      id: stations[row].id,
      distanceKm: distanceKm(stations[row], station),
      heightFactor: 1,
      record: field,
      read,
    };
  };
}

/** Throws where the dataset lacks the reference, or the reference the variable. */
export function referenceFinder(network: Network, reference: ReferenceName, choice: FieldChoice): ReferenceFinder {
  if (network.other) return inDataset(network.other, choice);
  if (!heldReferences(network).includes(reference)) throw missingReference(reference);
  if (choice.variable !== 'pwv') throw onlyPwvFrom(choice.variable);
  if (reference === 'file') return inFile(network, choice);
  return reference === 'sondes' ? sondeFinder(network) : (station) => reanalysisPwv(network, station);
}

/** One variable of a reanalysis. Pressure that cannot be carried to the station stays at the model's ground. */
function reanalysisVariable(own: Reanalysis, station: Station, choice: FieldChoice, axis: DayAxis): Float32Array {
  const { variable, method, level } = choice;
  const pwvMm = own.days('pwvMm', axis, true).map((mm) => mm * own.heightFactor);
  if (variable === 'pwv') return pwvMm;
  if (variable === 'pressure' && level === 'sea') return own.days('seaLevelPressureHpa', axis, true);
  if (variable === 'pressure' && !own.givesPressure) return own.days('pressureHpa', axis, true);
  const air = own.air(axis, method, true);
  const zwdMm = pwvMm.map((mm, i) => mm / pwvFactor(vapourTemperatureK(air.temperatureC[i])));
  if (variable === 'zwd') return zwdMm;
  const zhdPerHpa = zhdScaleMmPerHpa(station, method);
  const values = new Float32Array(axis.dayCount);
  VARIABLES[variable].derive(
    values,
    { ...air, ztdMm: zwdMm.map((mm, i) => mm + zhdPerHpa * air.pressureHpa[i]) },
    zhdPerHpa,
  );
  return values;
}

/** A reference's own series at a GNSS station, by its own dates. A reanalysis gives every variable. */
export function referenceAt(
  network: Network,
  { station, row }: Located,
  reference: ReferenceName,
  choice: FieldChoice,
): Reference {
  const lacking = ({ reason }: Reason): UserError =>
    new UserError('missing-reference', message('station-lacks', station.id, reason));
  if (reference === 'reanalysis') {
    if (!network.hasReanalysis) throw missingReference(reference);
    const own = Reanalysis.at(network, station);
    if (!own) throw lacking(because('not-sampled'));
    const { axis: record } = own.site;
    const values = reanalysisVariable(own, station, choice, record);
    if (countPresent(values) === 0) throw lacking(because('not-in-reanalysis'));
    return {
      id: 'ERA5',
      distanceKm: 0,
      heightFactor: own.heightFactor,
      record,
      read: (axis) => onAxis(values, record, axis),
    };
  }
  const found = referenceFinder(network, reference, choice)(station, row);
  if (!isReference(found)) throw lacking(found);
  return found;
}
