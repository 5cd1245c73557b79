import type { Counts } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { checkNotFuture } from '../core/calendar';
import { checkedWeather, QUANTITIES } from '../core/quantities';
import { FormatError, type Records, WEATHER_COLUMNS, type WeatherRecords } from '../core/records';
import { StationNames } from '../core/station-names';
import type { TextFile } from '../core/text-file';
import { HiddenKeys } from './hidden-keys';
import { type Header, PlainTable } from './plain-table';
import { TIME_HEADINGS, timeReader } from './row-time';
import { weatherDays } from './weather-days';

export function readWeather(file: TextFile, header: Header): Records {
  const headings = WEATHER_COLUMNS.map((name) => QUANTITIES[name].heading);
  const table = new PlainTable(file, header, { texts: ['station', ...TIME_HEADINGS], numbers: headings });
  const { row, numbers, times } = table;
  if (table.column('date') < 0 && table.column('month') >= 0 && table.column('day') < 0) {
    throw new FormatError(message('monthly-weather'), header.line);
  }
  const stationColumn = table.need('station');
  const dateColumn = table.need('date', 'time');
  const readTime = timeReader(table);
  const hiddenKeys = new HiddenKeys(table);
  const columns = WEATHER_COLUMNS.map((name, i) => ({
    name,
    heading: headings[i],
    column: table.column(headings[i]),
    values: [] as number[],
  })).filter(({ column }) => column >= 0);

  const names = new StationNames();
  const dropped: Counts = {};
  const stationIndex: number[] = [];
  const day: number[] = [];
  const timeS: number[] = [];
  const clocksS = new Set<number>();
  while (table.next()) {
    const station = table.stationAt(stationColumn, names);
    stationIndex.push(station);
    const localS = readTime() + times.zoneS;
    checkNotFuture(localS, names.names[station], row.line);
    hiddenKeys.add(station, localS, false);
    timeS.push(localS);
    clocksS.add(localS % SECONDS_PER_DAY);
    day.push(times.dayAt(dateColumn));
    for (const { name, heading, column, values } of columns) {
      values.push(checkedWeather(name, numbers.at(column, heading), row.line, dropped));
    }
  }
  hiddenKeys.check();
  const weather: WeatherRecords = { stations: names.names, stationIndex, day };
  for (const { name, values } of columns) weather[name] = values;
  if (clocksS.size <= 1) return { weather, dropped };
  const means = weatherDays(weather, timeS, dropped);
  if (!means) throw new FormatError(message('weather-with-times'), header.line + 1);
  file.notes.push(message('weather-averaged'));
  return { weather: means, dropped };
}
