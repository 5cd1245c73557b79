import { message, type Message } from '@/lib/messages/message';
import { type Network, rowOf } from '@/lib/network/network';
import { standardPressureHpa } from '@/lib/series/screening';
import { type Variable, weatherInputsOf } from './variables';

/** A mean this far above the standard atmosphere's is beyond any climate. Sea-level pressure is so from 170 m up. */
const TOO_HIGH_HPA = 20;
const MAX_NAMED = 10;

function givesSeaLevelPressure(network: Network, row: number): boolean {
  const standardHpa = standardPressureHpa(network.stations[row].altitudeM);
  let [sumHpa, days] = [0, 0];
  for (const pressureHpa of rowOf(network.daily('pressureHpa'), row)) {
    if (Number.isNaN(pressureHpa)) continue;
    sumHpa += pressureHpa;
    days++;
  }
  const meanHpa = sumHpa / days;
  return meanHpa - standardHpa > TOO_HIGH_HPA && Math.abs(meanHpa - standardPressureHpa(0)) < meanHpa - standardHpa;
}

/** Warns of barometers whose readings seem to have been reduced to sea level. `rows` take the variable from a sensor. */
export function seaLevelWarnings(network: Network, variable: Variable, rows: number[]): Message[] {
  if (!weatherInputsOf(variable).includes('pressureHpa')) return [];
  const ids = rows
    .filter((row) => network.memo(`sea-level pressure at ${row}`, () => givesSeaLevelPressure(network, row)))
    .map((row) => network.stations[row].id);
  return ids.length > 0 ? [message('sea-level-sensors', ids.length, ids.slice(0, MAX_NAMED).join(', '))] : [];
}
