import type { Records, StationRecord } from '@/lib/formats/core/records';
import { dayOf, DAYS_PER_YEAR, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { gridStations } from './daily-network';
import { networkOfRecords } from './datasets';

export const FIRST_DAY = dayOf(2005, 1, 1);
export const summerOn = (i: number) => -Math.cos((2 * Math.PI * (i - 25)) / DAYS_PER_YEAR);

/** Weather of unit variance that lasts about so many days. */
export function redNoise(random: Random, count: number, days: number) {
  const kept = Math.exp(-1 / days);
  let value = random.normal();
  return Array.from({ length: count }, () => (value = kept * value + Math.sqrt(1 - kept * kept) * random.normal()));
}

type Columns = Record<string, (station: number, i: number) => number>;

/** Daily rows from `FIRST_DAY` on. A row whose first column is NaN is left out. */
export function dailyRows(stations: StationRecord[], dayCount: number, columns: Columns) {
  const [first] = Object.values(columns);
  const rows = stations
    .flatMap((_, station) => Array.from({ length: dayCount }, (_, i) => [station, i, first(station, i)]))
    .filter(([, , value]) => !Number.isNaN(value));
  return {
    stations: stations.map(({ id }) => id),
    stationIndex: rows.map(([station]) => station),
    day: rows.map(([, i]) => FIRST_DAY + i),
    timeS: rows.map(([, i]) => (FIRST_DAY + i) * SECONDS_PER_DAY),
    ...Object.fromEntries(
      Object.entries(columns).map(([name, valueOf], k) => [
        name,
        rows.map(([station, i, value]) => (k === 0 ? value : valueOf(station, i))),
      ]),
    ),
  };
}

/** GNSS stations on a grid, or those given, with daily values. */
export function plantedAir(sites: number | StationRecord[], years: number, columns: Columns, more: Records = {}) {
  const stations = typeof sites === 'number' ? gridStations(sites) : sites;
  const delays = [{ ...dailyRows(stations, Math.round(years * DAYS_PER_YEAR), columns), daily: true }];
  return networkOfRecords({ ...more, stations: [...stations, ...(more.stations ?? [])], delays });
}
