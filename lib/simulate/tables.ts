import type { EventRecord, IndexRecord, StationRecord } from '@/lib/formats/core/records';
import { type Cell, toCsv } from '@/lib/formats/plain/write-csv';
import { isoDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import type { DelayPiece } from './delays';
import { FIRST_DAY } from './indices';
import { simulateWeather } from './weather';
import type { World } from './world';

// The byte-order mark makes Excel read the Japanese names.
const TITLE = '\ufeff# Simulated data: made by Vapor Atlas and observed by no one\r\n';

const table = (headings: string, rows: Cell[][] = []): string => `${TITLE}${headings}\r\n${toCsv(rows)}`;

export function stationTable(stations: StationRecord[]): string {
  return table(
    'id,kind,name,name_ja,aliases,lat,lon,ellipsoidal_height_m,altitude_m,utc_offset_h',
    stations.map(({ id, kind, name, nameJa, aliases, lat, lon, ellipsoidalHeightM, altitudeM, utcOffsetH }) => [
      ...[id, kind, name, nameJa, aliases?.join(' ')],
      ...[lat, lon, ellipsoidalHeightM, altitudeM, utcOffsetH],
    ]),
  );
}

export function eventTable(events: EventRecord[]): string {
  return table(
    'station,date,description',
    events.map(({ station, day, description }) => [station, isoDate(day), description]),
  );
}

export function indexTable(indices: IndexRecord[]): string {
  return table(
    'index,year,month,value',
    indices.map(({ index, year, month, value }) => [index, year, month, value]),
  );
}

const datesFrom = (firstDay: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => isoDate(firstDay + i));

export function* weatherTable(world: World): Generator<string> {
  yield table('station,date,temperature_c,sea_level_pressure_hpa,pressure_hpa');
  const dates = datesFrom(FIRST_DAY, world.dayCount + 1);
  for (const { stations, stationIndex, day, temperatureC, seaLevelPressureHpa, pressureHpa } of simulateWeather(
    world,
  )) {
    yield Array.from(
      day,
      (_, i) =>
        `${stations[stationIndex[i]]},${dates[day[i] - FIRST_DAY]},${temperatureC[i]},${seaLevelPressureHpa[i]},${pressureHpa[i]}\r\n`,
    ).join('');
  }
}

/** For rows that are whole days, which a TRP file cannot hold. */
export function dailyDelayTable(piece: DelayPiece, firstDay: number, dayCount: number): string {
  const { stations, stationIndex, timeS, ztdMm, sigmaMm, northMm, eastMm } = piece;
  const dates = datesFrom(firstDay, dayCount);
  return table(
    'station,date,ztd_mm,sigma_mm,gradient_north_mm,gradient_east_mm',
    Array.from(timeS, (seconds, i) => [
      ...[stations[stationIndex[i]], dates[seconds / SECONDS_PER_DAY - firstDay]],
      ...[ztdMm[i], sigmaMm[i], northMm[i], eastMm[i]],
    ]),
  );
}

/** A row for each day and a column for each station: a layout that no reader takes for input. */
export function* truePwvTable({ stations, dayCount }: World): Generator<string> {
  yield table(['true_pwv_mm_on', ...stations.map(({ site }) => site.id)].join(','));
  for (let day = FIRST_DAY; day < FIRST_DAY + dayCount; day++) {
    yield `${isoDate(day)},${stations.map(({ probe }) => probe.read(day).pwvMm.toFixed(2)).join(',')}\r\n`;
  }
}
