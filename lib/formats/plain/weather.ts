import type { Counts } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { checkedWeather, QUANTITIES } from '../core/quantities';
import { FormatError, type Records, WEATHER_COLUMNS, type WeatherRecords } from '../core/records';
import { StationNames } from '../core/station-names';
import type { TextFile } from '../core/text-file';
import { type Header, PlainTable } from './plain-table';

export function readWeather(file: TextFile, header: Header): Records {
  const headings = WEATHER_COLUMNS.map((name) => QUANTITIES[name].heading);
  const table = new PlainTable(file, header, { texts: ['station', 'date'], numbers: headings });
  const { row, numbers, times } = table;
  if (table.column('date') < 0 && table.column('month') >= 0 && table.column('day') < 0) {
    throw new FormatError(message('monthly-weather'), header.line);
  }
  const [stationColumn, dateColumn] = [table.need('station'), table.need('date')];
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
  let clockS: number | undefined;
  while (table.next()) {
    stationIndex.push(table.stationAt(stationColumn, names));
    const localS = times.at(dateColumn) + times.zoneS;
    day.push(Math.floor(localS / SECONDS_PER_DAY));
    const rowClockS = localS - day[day.length - 1] * SECONDS_PER_DAY;
    if (rowClockS !== (clockS ??= rowClockS)) {
      throw new FormatError(message('weather-with-times'), row.line);
    }
    for (const { name, heading, column, values } of columns) {
      values.push(checkedWeather(name, numbers.at(column, heading), row.line, dropped));
    }
  }
  const weather: WeatherRecords = { stations: names.names, stationIndex, day };
  for (const { name, values } of columns) weather[name] = values;
  return { weather, dropped };
}
