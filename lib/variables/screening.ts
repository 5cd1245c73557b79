import type { Method } from '@/lib/atmosphere/method';
import { copyOf, type DailyColumn, type Field, type Network, rowOf } from '@/lib/network/network';
import { findOutliers, type OutlierRule } from '@/lib/numeric/outliers';
import { seaLevelReports, sensorSteps, weatherSteps } from './barometers';
import { holds, stepReferenceOf } from './independent-references';
import { missingReference } from './missing-inputs';
import { withoutSteps } from './network-steps';
import { hasAppliedSteps, NO_STEPS, type StepMode } from './steps';

/** Water vapour changes over tens of kilometres, and pressure over hundreds. The limits lie beyond any typhoon's daily mean. */
const DELAY_RULE: OutlierRule = { ownSds: 4, reachKm: 150, tolerance: (km) => 50 + 0.6 * km, limits: [-400, 400] };
const PWV_RULE: OutlierRule = { ownSds: 4, reachKm: 150, tolerance: (km) => 8 + 0.1 * km, limits: [-65, 65] };
const PRESSURE_RULE: OutlierRule = { ownSds: 2, reachKm: 300, tolerance: (km) => 4 + 0.05 * km, limits: [-70, 45] };

type Screened = 'ztdMm' | 'pressureHpa' | 'pwvMm';
const RULES = { ztdMm: DELAY_RULE, pressureHpa: PRESSURE_RULE, pwvMm: PWV_RULE };

const exclusionsKey = ({ excluded }: Network): string =>
  JSON.stringify(excluded.map(({ station, firstDay, lastDay }) => [station, firstDay, lastDay]));

/** By row: the places on the axis of a column's faulty days. */
function faultyDays(network: Network, column: Screened): number[][] {
  if (!network.has(column)) return network.stations.map(() => []);
  const compute = (): number[][] => {
    const { stations } = network;
    const field = network.daily(column);
    const series = stations.map((_, row) => rowOf(field, row));
    const weather = column === 'pressureHpa' ? seaLevelReports(network) : [];
    const places = [...stations, ...weather.map(({ station }) => station)];
    return findOutliers(
      places,
      [...series, ...weather.map(({ values }) => values)],
      field.firstDay,
      stations.length,
      RULES[column],
    );
  };
  return network.memo(`faulty days ${column} ${exclusionsKey(network)}`, compute, {
    persist: true,
    stage: 'screening',
    outlastsEdits: true,
  });
}

function withoutDays(field: Field, lists: number[][][]): Field {
  if (lists.every((list) => list.every((days) => days.length === 0))) return field;
  const kept = copyOf(field);
  for (const list of lists)
    list.forEach((days, row) => days.forEach((i) => (kept.values[row * field.dayCount + i] = NaN)));
  return kept;
}

/** A network with some of its fields changed. What is derived from it is remembered apart. */
function variantOf(network: Network, name: string, changes: Partial<Network>): Network {
  return { ...network, ...changes, memo: (key, compute, options) => network.memo(`${name}: ${key}`, compute, options) };
}

/** The network without its faulty days. The stored data never changes. */
function screened(network: Network): Network {
  // A file's PWV was made from its delay and its barometer.
  const causes: Partial<Record<DailyColumn, Screened[]>> = {
    ztdMm: ['ztdMm'],
    pressureHpa: ['pressureHpa'],
    pwvMm: ['ztdMm', 'pressureHpa', 'pwvMm'],
  };
  return variantOf(network, 'screened', {
    unscreened: network,
    daily(column) {
      const lists = causes[column]?.map((cause) => faultyDays(network, cause));
      if (!lists?.some((list) => list.some((days) => days.length > 0))) return network.daily(column);
      return network.memo(
        `screened ${column} ${exclusionsKey(network)}`,
        () => withoutDays(network.daily(column), lists),
        {
          outlastsEdits: true,
        },
      );
    },
  });
}

/** The network with the logged steps of its barometers and weather stations taken off. */
function levelled(network: Network): Network {
  const [sensors, weather] = [sensorSteps(network), weatherSteps(network)];
  if (![...sensors, ...weather].some(hasAppliedSteps)) return network;
  return variantOf(network, 'levelled', {
    unlevelled: network,
    daily: (column) =>
      column === 'pressureHpa'
        ? network.memo('levelled sensors', () => withoutSteps(network.daily(column), sensors))
        : network.daily(column),
    weather(column) {
      if (column === 'temperatureC') return network.weather(column);
      // The step was sized on the level that the station reports.
      const own = weather.map((steps, row) =>
        network.weatherHas(row, 'seaLevelPressureHpa') === (column === 'seaLevelPressureHpa') ? steps : NO_STEPS,
      );
      return network.memo(`levelled weather ${column}`, () => withoutSteps(network.weather(column), own));
    },
  });
}

export interface Preparation {
  method?: Method;
  screen?: 'standard' | 'none';
  steps?: StepMode;
  stepReference?: Network['stepReference'];
}

/** The network as an analysis with these parameters sees it. The thesis neither screens nor levels pressure. */
export function prepared(network: Network, { method, screen, steps, stepReference }: Preparation): Network {
  if (method !== 'standard') return network;
  const kept = screen === 'standard' ? screened(network) : network;
  const ready = steps && steps !== 'none' ? levelled(kept) : kept;
  if (!stepReference || stepReference === (stepReferenceOf(network) ?? 'none')) return ready;
  if (stepReference !== 'none' && !holds(network, stepReference)) throw missingReference(stepReference);
  return variantOf(ready, `steps against ${stepReference}`, { stepReference });
}
