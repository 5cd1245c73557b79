import { type Flag, FLAG_IDS, namesOf } from '@/lib/messages/flags';
import { type Message, message } from '@/lib/messages/message';
import type { Network, Station } from '@/lib/network/network';
import type { Window } from '@/lib/network/window';
import { isoDate } from '@/lib/numeric/days';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { barometerFaults, sensorSteps, weatherSteps } from './barometers';
import { isWithin, knownSteps, type StepChoice } from './network-steps';
import { reanalysisWarnings } from './reanalysis';
import { hasAppliedSteps, NO_STEPS, type Step } from './steps';
import type { VariableSource } from './variable-reader';
import { isFromDelays, type Variable, weatherInputsOf } from './variables';
import { contradictedHeights, reportsOf } from './weather-reports';

/** A smaller step in ZTD moves a trend over ten years by under 0.05 mm of PWV a year. */
const LEAST_STEP_MM = 2;

export type FlagReader = (row: number, source: VariableSource | null, window: Window) => Flag[];

/** Gives the moves that are still in the pressure of the weather station nearest to a place. */
function movesNear(network: Network, choice: StepChoice): (place: Station) => Step[] {
  if (network.weatherEvents.length === 0) return () => [];
  const { sites, rows } = reportsOf(network, 'seaLevelPressureHpa', choice.method, 'delays');
  const nearest = nearestFinder(sites);
  const steps = weatherSteps(network.unlevelled ?? network);
  const isLeftIn = (step: Step): boolean =>
    step.applied ? !network.unlevelled : step.basis === 'none' || (step.basis === 'fit' && step.sigma > 0.5);
  return (place) => nearest(place, 1).flatMap(({ index }) => steps[rows[index]].steps.filter(isLeftIn));
}

/**
 * What the inputs of a GNSS station's variable give cause to doubt. The search for steps takes the whole network, so one
 * station's series does without it.
 */
export function flagReader(
  network: Network,
  choice: StepChoice & { variable: Variable },
  searchesSteps: boolean,
): FlagReader {
  const usesDelays = isFromDelays(choice.variable);
  const usesPressure = weatherInputsOf(choice.variable).includes('pressureHpa');
  // The search is the same whatever the method, and `classic` would list no candidates.
  const found = usesDelays && searchesSteps ? knownSteps(network, { ...choice, method: 'standard' }) : [];
  const moves = usesPressure ? movesNear(network, choice) : () => [];
  const faults = usesPressure ? barometerFaults(network) : [];
  const leftInSensors = usesPressure && !network.unlevelled ? sensorSteps(network) : [];
  return (row, source, window) => {
    const hasBarometerStep = leftInSensors[row]?.steps.some((step) => step.applied && isWithin(step, window));
    const applies: [Flag, boolean | undefined][] = [
      [
        'unapplied-step',
        found[row]?.steps.some(
          (step) =>
            !step.applied && Math.abs(step.size) >= Math.max(LEAST_STEP_MM, 3 * step.sigma) && isWithin(step, window),
        ),
      ],
      ['suspect-pressure', source === 'sensor' && (Boolean(faults[row]) || hasBarometerStep)],
      [
        'moved-weather-station',
        source === 'interpolated' && moves(network.stations[row]).some((step) => isWithin(step, window)),
      ],
      [
        'sparse-sampling',
        usesDelays && network.sparseDays(row).some((day) => day >= window.fromDay && day <= window.toDay),
      ],
    ];
    return applies.flatMap(([flag, holds]) => (holds ? [flag] : []));
  };
}

/** One for each flag, naming its stations. */
export function flagWarnings(stations: readonly { id: string; flags: readonly Flag[] }[]): Message[] {
  return FLAG_IDS.flatMap((flag) => {
    const ids = stations.filter(({ flags }) => flags.includes(flag)).map(({ id }) => id);
    return ids.length > 0 ? [message('flagged-stations', flag, ids.length, namesOf(ids))] : [];
  });
}

/** What was done about the barometers of these rows, and those of the weather stations. */
export function pressureWarnings(
  network: Network,
  variable: Variable,
  sources: ReadonlyMap<number, VariableSource | null>,
): Message[] {
  if (!weatherInputsOf(variable).includes('pressureHpa')) return [];
  const idsWhere = (test: (row: number, source: VariableSource | null) => boolean): string[] =>
    [...sources].flatMap(([row, source]) => (test(row, source) ? network.stations[row].id : []));
  const faults = network.unscreened ? barometerFaults(network) : [];
  const passedOver = idsWhere((row, source) => source !== 'sensor' && Boolean(faults[row]));
  const { unlevelled } = network;
  const [sensors, weather] = unlevelled ? [sensorSteps(unlevelled), weatherSteps(unlevelled)] : [];
  const isInterpolated = [...sources.values()].includes('interpolated');
  const misplaced = isInterpolated ? contradictedHeights(network).map((row) => network.weatherStations[row].id) : [];
  const stepped = [
    ...idsWhere((row, source) => source === 'sensor' && hasAppliedSteps(sensors?.[row] ?? NO_STEPS)),
    ...(isInterpolated
      ? network.weatherStations.flatMap(({ id }, row) => (hasAppliedSteps(weather?.[row] ?? NO_STEPS) ? id : []))
      : []),
  ];
  return [
    ...(passedOver.length > 0 ? [message('sensors-passed-over', namesOf(passedOver))] : []),
    ...(stepped.length > 0 ? [message('pressure-steps', namesOf(stepped))] : []),
    ...reanalysisWarnings(
      network,
      [...sources].flatMap(([row, source]) => (source === 'reanalysis' ? network.stations[row] : [])),
    ),
    ...(misplaced.length > 0 ? [message('heights-contradicted', namesOf(misplaced))] : []),
  ];
}

const MOST_LISTED_PERIODS = 5;

/** The periods that users keep out of the window at these stations. */
export function exclusionWarnings(
  { excluded }: Pick<Network, 'excluded'>,
  ids: readonly string[],
  window: Window,
): Message[] {
  const periods = excluded.flatMap(({ station, firstDay, lastDay, reason }) => {
    const [fromDay, toDay] = [
      Math.max(firstDay ?? -Infinity, window.fromDay),
      Math.min(lastDay ?? Infinity, window.toDay),
    ];
    const applies = fromDay <= toDay && (station === null || ids.includes(station));
    return applies ? [message('period-excluded', station, isoDate(fromDay), isoDate(toDay), reason)] : [];
  });
  return periods.slice(0, MOST_LISTED_PERIODS);
}
