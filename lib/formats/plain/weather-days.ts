import { addCount, type Counts } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { MIN_SLOTS, SECONDS_PER_DAY, SLOTS_PER_DAY } from '@/lib/numeric/days';
import { WEATHER_COLUMNS, type WeatherRecords } from '../core/records';

const SECONDS_PER_SLOT = SECONDS_PER_DAY / SLOTS_PER_DAY;

/** The mean of one day's rows, which come in order of time. Of repeats the smaller counts, as in the store. */
function meanOf(rows: number[], timeS: number[], column: ArrayLike<number>, dropped: Counts): number {
  const readings = new Map<number, number>();
  for (const row of rows) {
    if (column[row] < (readings.get(timeS[row]) ?? Infinity)) readings.set(timeS[row], column[row]);
  }
  const slots = new Set(Array.from(readings.keys(), (time) => Math.floor(time / SECONDS_PER_SLOT)));
  if (slots.size >= MIN_SLOTS) return [...readings.values()].reduce((sum, value) => sum + value) / readings.size;
  if (slots.size > 0) addCount(dropped, message('thin-weather-days'));
  return NaN;
}

/** Daily means of readings at `timeS`, by the date as written. Null if no day has readings at two times. */
export function weatherDays(readings: WeatherRecords, timeS: number[], dropped: Counts): WeatherRecords | null {
  const { stations, stationIndex } = readings;
  const dayOf = (row: number): number => Math.floor(timeS[row] / SECONDS_PER_DAY);
  const order = timeS.map((_, row) => row).sort((a, b) => stationIndex[a] - stationIndex[b] || timeS[a] - timeS[b]);
  const days: number[][] = [];
  for (const row of order) {
    const open = days.at(-1);
    if (open && stationIndex[open[0]] === stationIndex[row] && dayOf(open[0]) === dayOf(row)) open.push(row);
    else days.push([row]);
  }
  if (days.every((rows) => timeS[rows[0]] === timeS[rows[rows.length - 1]])) return null;

  const means: WeatherRecords = {
    stations,
    stationIndex: days.map(([row]) => stationIndex[row]),
    day: days.map(([row]) => dayOf(row)),
  };
  for (const name of WEATHER_COLUMNS) {
    const column = readings[name];
    if (column) means[name] = days.map((rows) => meanOf(rows, timeS, column, dropped));
  }
  return means;
}
