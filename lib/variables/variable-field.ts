import type { Method } from '@/lib/atmosphere/method';
import { because, type Exclusion, type Reason } from '@/lib/messages/exclusions';
import type { Flag } from '@/lib/messages/flags';
import { message, type Message } from '@/lib/messages/message';
import type { Sites } from '@/lib/network/locate-station';
import { emptyField, type Field, type Network, rowOf, type Station } from '@/lib/network/network';
import type { Window } from '@/lib/network/window';
import { zhdScaleMmPerHpa } from './conversion';
import {
  absentStations,
  missingDelays,
  missingInputOf,
  missingReference,
  missingWeatherStations,
  noDelaysAtWeatherStations,
  onlyPwvFrom,
  whyNoSource,
} from './missing-inputs';
import { columnSteps, isWithin, sharedStepWarnings, stepWarnings, withoutSteps } from './network-steps';
import { type FlagReader, flagReader, pressureWarnings } from './station-flags';
import { hasAppliedSteps, NO_STEPS, type StationSteps, type StepMode } from './steps';
import { possibleSources, VariableReader, type VariableSource } from './variable-reader';
import { isFromDelays, type Variable, VARIABLES } from './variables';
import { pressureAt } from './weather-reports';
import { weightReader, type WeightReader } from './weights';

export interface FieldChoice {
  variable: Variable;
  method: Method;
  steps: StepMode;
  sites?: Sites;
  /** For pressure. */
  level?: 'station' | 'sea';
}

/** The stations from which a map is chosen. */
export interface Candidates {
  stations: readonly Station[];
  field: Field;
  /** By row: why a station has no values at all. */
  lacks?: readonly (Reason | null)[];
  /** What to say of a station that has values, but none in the window. */
  noData?: Reason;
  /** Stations that have no row. */
  absent?: readonly Exclusion[];
  /** What users keep out. */
  excluded: Network['excluded'];
  /** What the row's inputs give cause to doubt. */
  flagsOf?(row: number, window: Window): Flag[];
  /** What else a reader of a result on this window and these rows should know. */
  warningsIn?(window: Window, rows: readonly number[]): Message[];
}

export interface VariableField extends Candidates {
  sites: Exclude<Sites, 'auto'>;
  /** By row; null where the station has no values. */
  sources: readonly (VariableSource | null)[];
  /** By row, in mm of ZTD. Those that are `applied` have been taken off. */
  steps: readonly StationSteps[];
  weightsOn: WeightReader;
}

type Values = Pick<VariableField, 'field' | 'sources'>;

/** A weather station's own series, by its own dates. */
export function weatherStationValues(network: Network, row: number, choice: FieldChoice): Float32Array {
  const { variable, method, level = 'station' } = choice;
  if (isFromDelays(variable)) throw noDelaysAtWeatherStations(variable);
  const values = new Float32Array(network.weatherAxis.dayCount);
  const observed = {
    ztdMm: new Float32Array(),
    pressureHpa: pressureAt(network, row, variable === 'pressure' ? level : 'station'),
    temperatureC: rowOf(network.weather('temperatureC'), row),
  };
  VARIABLES[variable].derive(values, observed, zhdScaleMmPerHpa(network.weatherStations[row], method));
  return values;
}

function weatherField(network: Network, choice: FieldChoice): VariableField {
  const { weatherStations: stations } = network;
  if (stations.length === 0) throw missingWeatherStations(network);
  const key = `field at weather stations ${choice.variable} ${choice.method} ${choice.level ?? 'station'}`;
  const { field, sources } = network.memo(key, (): Values => {
    const field = emptyField(stations.length, network.weatherAxis);
    const sources = stations.map((_, row) => {
      const values = weatherStationValues(network, row, choice);
      rowOf(field, row).set(values);
      return values.some(Number.isFinite) ? 'weather-station' : null;
    });
    return { field, sources };
  });
  if (!sources.some(Boolean)) throw missingWeatherStations(network);
  return {
    sites: 'weather',
    stations,
    field,
    sources,
    lacks: sources.map((source) => (source ? null : because('not-reported'))),
    absent: absentStations(network, 'weather'),
    steps: stations.map(() => NO_STEPS),
    excluded: network.excluded,
    flagsOf: (row, window) =>
      network.weatherEvents.some((event) => event.station === stations[row].id && isWithin(event, window))
        ? ['moved-weather-station']
        : [],
    weightsOn: () => undefined,
  };
}

function sondeField(network: Network, { variable }: FieldChoice): VariableField {
  const { sondes: stations } = network;
  if (stations.length === 0) throw missingReference('sondes');
  if (variable !== 'pwv') throw onlyPwvFrom(variable);
  return {
    sites: 'sondes',
    stations,
    field: network.sondeDays(),
    sources: stations.map(() => 'soundings'),
    steps: stations.map(() => NO_STEPS),
    excluded: network.excluded,
    weightsOn: () => undefined,
    warningsIn: () => [message('sondes-not-homogenised')],
  };
}

export function stepsFor(network: Network, { variable, method, steps }: FieldChoice): readonly StationSteps[] {
  return columnSteps(network, 'ztdMm', { method, steps: isFromDelays(variable) ? steps : 'none' });
}

function gnssValues(network: Network, choice: FieldChoice, steps: readonly StationSteps[]): Values {
  const { stations, axis } = network;
  const { variable, method } = choice;
  const stepMode = steps.some(hasAppliedSteps) ? choice.steps : 'none';
  const key = `field ${variable} ${method} ${stepMode}`;
  if (variable === 'ztd') {
    if (!network.has('ztdMm')) throw missingInputOf(network, variable);
    const corrected = (): Field => withoutSteps(network.daily('ztdMm'), steps);
    const field = stepMode === 'none' ? network.daily('ztdMm') : network.memo(key, corrected);
    return { field, sources: stations.map(() => 'delays') };
  }
  const atSeaLevel = variable === 'pressure' && choice.level === 'sea';
  const compute = (): Values => {
    const reader = new VariableReader(network, method, atSeaLevel);
    const field = emptyField(stations.length, axis);
    return { field, sources: stations.map((_, row) => reader.read(row, variable, steps[row], rowOf(field, row))) };
  };
  return network.memo(atSeaLevel ? `${key} at sea level` : key, compute, {
    persist: variable === 'pwv',
    stage: 'deriving',
  });
}

function sourceWarnings(sources: Values['sources']): Message[] {
  const counts = (['sensor', 'interpolated', 'file', 'reanalysis'] as const).map(
    (kind) => sources.filter((source) => source === kind).length,
  );
  const [sensor, interpolated, file, reanalysis] = counts;
  return counts.filter(Boolean).length < 2 ? [] : [message('mixed-sources', sensor, interpolated, file, reanalysis)];
}

/** One variable for a whole network, with steps taken off. Throws `missingInput` when no station can have it. */
export function variableField(network: Network, choice: FieldChoice): VariableField {
  const { stations } = network;
  const { variable, method, sites = 'auto' } = choice;
  const onlyWeather = stations.length === 0 && network.weatherStations.length > 0 && !isFromDelays(variable);
  if (sites === 'weather' || (sites === 'auto' && onlyWeather)) return weatherField(network, choice);
  if (sites === 'sondes' || (sites === 'auto' && stations.length === 0 && network.sondes.length > 0))
    return sondeField(network, choice);
  if (stations.length === 0) throw missingDelays(network);
  if (possibleSources(network, variable).length === 0) throw missingInputOf(network, variable);
  const steps = stepsFor(network, choice);
  const { field, sources } = gnssValues(network, choice, steps);
  if (!sources.some(Boolean)) throw missingInputOf(network, variable);
  let flagsOf: FlagReader | undefined;
  return {
    sites: 'gnss',
    stations,
    field,
    sources,
    lacks: sources.map((source, row) => (source ? null : whyNoSource(network, stations[row]))),
    absent: absentStations(network, 'gnss'),
    steps,
    weightsOn: weightReader(network, variable, method),
    excluded: network.excluded,
    flagsOf: (row, window) => (flagsOf ??= flagReader(network, choice, true))(row, sources[row], window),
    warningsIn: (window, rows) => [
      ...sourceWarnings(rows.map((row) => sources[row])),
      ...pressureWarnings(network, variable, new Map(rows.map((row) => [row, sources[row]]))),
      ...(isFromDelays(variable) ? sharedStepWarnings(network, choice, window) : []),
      ...stepWarnings(
        rows.map((row) => stations[row]),
        rows.map((row) => steps[row]),
        window,
        method,
      ),
    ],
  };
}
