import type { Records, StationRecord } from '@/lib/formats/core/records';
import { dayOf, DAYS_PER_YEAR, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';

export const START_DAY = dayOf(2000, 1, 1);

/** Stations on a grid about 20 km apart, with the ids S0, S1 and so on. */
export const gridStations = (count: number): StationRecord[] =>
  Array.from({ length: count }, (_, i) => ({
    id: `S${i}`,
    kind: 'gnss',
    lat: 35 + 0.2 * Math.floor(i / Math.ceil(Math.sqrt(count))),
    lon: 138 + 0.2 * (i % Math.ceil(Math.sqrt(count))),
    altitudeM: 100,
  }));

/** Daily ZTD from `START_DAY` on; NaN is a gap. */
export function dailyDelays(
  stations: StationRecord[],
  dayCount: number,
  ztdMm: (station: number, i: number) => number,
) {
  const rows = stations
    .flatMap((_, station) => Array.from({ length: dayCount }, (_, i) => ({ station, i, mm: ztdMm(station, i) })))
    .filter(({ mm }) => !Number.isNaN(mm));
  const delays = {
    daily: true,
    stations: stations.map(({ id }) => id),
    stationIndex: rows.map(({ station }) => station),
    timeS: rows.map(({ i }) => (START_DAY + i) * SECONDS_PER_DAY),
    ztdMm: rows.map(({ mm }) => mm),
  };
  return { stations, delays: [delays] } satisfies Records;
}

/** Seasons and weather of a humid coast's strength, for all stations of a small network to share. */
export function sharedZtdMm(dayCount: number, seed: number) {
  const random = new Random(seed, 99);
  let weather = 0;
  return Array.from({ length: dayCount }, (_, i) => {
    weather = 0.6 * weather + 0.8 * random.normal();
    return 2400 + 80 * Math.sin((2 * Math.PI * i) / DAYS_PER_YEAR) + 35 * weather;
  });
}
