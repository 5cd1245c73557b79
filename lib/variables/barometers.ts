import { pressureRatio, ZERO_CELSIUS_K } from '@/lib/atmosphere/delay';
import { emptyField, type Field, type Network, rowOf, type Station } from '@/lib/network/network';
import { countPresent } from '@/lib/numeric/daily/series';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { seasonalAnomaly } from '@/lib/numeric/seasonal-fit';
import { spansModel } from '@/lib/numeric/seasonal-sums';
import { mean } from '@/lib/numeric/statistics';
import { standardPressureHpa } from '@/lib/series/screening';
import { type Change, loggedChanges, sizeByNeighbours } from './step-sizing';
import { NO_STEPS, type StationSteps, type Step } from './steps';
import { pressureAt, reportsOf } from './weather-reports';

const NAMES_BAROMETER = /barom|pressure|\bmet\b|気圧/i;
/** A smaller step, or one within three times its error, is left in. */
const LEAST_STEP_HPA = 0.2;

function pressureSteps(
  stations: readonly Station[],
  field: Field,
  changes: Change[][],
  isMeant: (step: Step) => boolean,
): StationSteps[] {
  return sizeByNeighbours(stations, field, changes, false).map(({ steps, covariance }) => ({
    covariance,
    steps: steps.map((step) => {
      const isClear = Math.abs(step.size) > Math.max(LEAST_STEP_HPA, 3 * step.sigma);
      return { ...step, applied: isClear && (step.basis !== 'fit' || isMeant(step)) };
    }),
  }));
}

/** By row of `stations`: the steps of their barometers at logged events, in hPa. */
export function sensorSteps(network: Network): StationSteps[] {
  const { stations, events } = network;
  if (events.length === 0 || !network.has('pressureHpa')) return stations.map(() => NO_STEPS);
  const compute = (): StationSteps[] =>
    pressureSteps(stations, network.daily('pressureHpa'), loggedChanges(stations, events), ({ description }) =>
      NAMES_BAROMETER.test(description),
    );
  return network.memo('sensor steps', compute, { persist: true });
}

/** By row of `weatherStations`: the steps of their sea-level pressure at logged moves. */
export function weatherSteps(network: Network): StationSteps[] {
  const { weatherStations: stations, weatherEvents: events } = network;
  if (events.length === 0 || stations.length === 0) return stations.map(() => NO_STEPS);
  const compute = (): StationSteps[] => {
    const field = emptyField(stations.length, network.weatherAxis);
    stations.forEach((_, row) => rowOf(field, row).set(pressureAt(network, row, 'sea')));
    return pressureSteps(stations, field, loggedChanges(stations, events), () => true);
  };
  return network.memo('weather steps', compute, { persist: true });
}

interface Barometer {
  station: Station;
  /** At sea level, on the axis of the delays. */
  values: Float32Array;
}

export function seaLevelReports(network: Network): Barometer[] {
  if (network.weatherStations.length === 0) return [];
  const { rows, values, dayCount } = reportsOf(network, 'seaLevelPressureHpa', 'standard', 'delays');
  return rows.map((row, site) => ({
    station: network.weatherStations[row],
    values: values.subarray(site * dayCount, (site + 1) * dayCount),
  }));
}

function seaLevelSensors(network: Network): Barometer[] {
  const [pressure, temperature] = [network.daily('pressureHpa'), network.daily('temperatureC')];
  return network.stations.map((station, row) => {
    const temperaturesC = rowOf(temperature, row);
    const usualRatio = standardPressureHpa(station.altitudeM) / standardPressureHpa(0);
    const reduced = (hpa: number, i: number): number =>
      hpa / (pressureRatio(temperaturesC[i] + ZERO_CELSIUS_K, station.altitudeM) || usualRatio);
    const values = rowOf(pressure, row);
    return { station, values: countPresent(values) > 0 ? values.map(reduced) : values };
  });
}

const NEIGHBOURS = 5;
const REACH_KM = 200;
const FEWEST_SHARED_DAYS = 30;
const FEWEST_DAYS_IN_YEAR = 120;

/** Whether two barometers differ by more than the weather and the reduction to sea level explain. Null if they share few days. */
function disagree(own: Barometer, other: Barometer, distanceKm: number, firstDay: number): boolean | null {
  const differences = own.values.map((hpa, i) => hpa - other.values[i]);
  if (countPresent(differences) < FEWEST_SHARED_DAYS) return null;
  const heightM = Math.abs(own.station.altitudeM - other.station.altitudeM);
  if (Math.abs(mean(differences)) > 1.5 + 0.008 * distanceKm + 0.006 * heightM) return true;
  const anomalies = (spansModel(differences) && seasonalAnomaly(differences, firstDay)) || new Float32Array();
  const years = Array.from({ length: Math.ceil(anomalies.length / 365) }, (_, year) =>
    anomalies.subarray(365 * year, 365 * (year + 1)),
  );
  const means = years.filter((year) => countPresent(year) >= FEWEST_DAYS_IN_YEAR).map((year) => mean(year));
  return Math.max(...means) - Math.min(...means) > 1.5 + 0.008 * distanceKm;
}

/** A mean this far above the standard atmosphere's is beyond any climate. Sea-level pressure is so from 170 m up. */
const TOO_HIGH_HPA = 20;

function givesSeaLevelPressure({ altitudeM }: Station, pressuresHpa: Float32Array): boolean {
  const [meanHpa, standardHpa] = [mean(pressuresHpa), standardPressureHpa(altitudeM)];
  return meanHpa - standardHpa > TOO_HIGH_HPA && Math.abs(meanHpa - standardPressureHpa(0)) < meanHpa - standardHpa;
}

export type BarometerFault = 'sea-level' | 'apart';

/** By row of `stations`: what is wrong with the barometer as a whole. Of two that differ, with no third, both are doubted. */
export function barometerFaults(network: Network): (BarometerFault | null)[] {
  if (!network.has('pressureHpa')) return network.stations.map(() => null);
  const compute = (): (BarometerFault | null)[] => {
    const sensors = seaLevelSensors(network);
    const isSeaLevel = network.stations.map((station, row) =>
      givesSeaLevelPressure(station, rowOf(network.daily('pressureHpa'), row)),
    );
    const all = [
      ...sensors.filter(({ values }, row) => !isSeaLevel[row] && countPresent(values) > 0),
      ...seaLevelReports(network),
    ];
    const nearest = nearestFinder(all.map(({ station }) => station));
    return sensors.map((own, row) => {
      if (isSeaLevel[row]) return 'sea-level';
      if (countPresent(own.values) === 0) return null;
      const verdicts = nearest(own.station, NEIGHBOURS, (index) => all[index] !== own)
        .filter(({ distanceKm }) => distanceKm <= REACH_KM)
        .flatMap(({ index, distanceKm }) => disagree(own, all[index], distanceKm, network.axis.firstDay) ?? []);
      return 2 * verdicts.filter(Boolean).length > verdicts.length ? 'apart' : null;
    });
  };
  return network.memo('barometer faults', compute, { persist: true });
}
