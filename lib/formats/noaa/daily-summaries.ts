import { altitudeOfRatioM, ZERO_CELSIUS_K } from '@/lib/atmosphere/delay';
import type { Counts } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { median, round } from '@/lib/numeric/statistics';
import { checkNotFuture, dayIn } from '../core/calendar';
import { headingsIn, NamedColumns } from '../core/named-columns';
import { numberIn } from '../core/numbers';
import { isOnGround } from '../core/positions';
import { RangeCheck } from '../core/quantities';
import { type Records, type StationRecord, WEATHER_COLUMNS, type WeatherColumn } from '../core/records';
import { StationNames } from '../core/station-names';
import { checkLastRowIsWhole, type TextFile, type TextFormat, wordsOf } from '../core/text-file';
import { gsodId, noaaStation } from './station-lists';

// NOAA's summaries of the UTC day: GSOD, which ended in 2025, and its successor SSOD.

/** SSOD's ids are new, so its station is GSOD's where the two lie this near. */
export const SAME_SITE_M = 3000;
const FEWEST_DAYS_FOR_HEIGHT = 10;

interface Summary extends Record<WeatherColumn, number> {
  id: string;
  day: number;
  line: number;
  station?: StationRecord | null;
}

/** The listed height is often the airfield's, or that before a move. The two pressures tell the barometer's. */
function withBarometerHeight(station: StationRecord, impliedM: number[], file: TextFile): StationRecord {
  const [listedM = NaN, altitudeM] = [station.altitudeM, Math.round(median(impliedM))];
  // Weather services reduce to sea level by rules of their own, which differ more the higher the station is.
  const agrees = Math.abs(altitudeM - listedM) <= 20 + 0.05 * Math.abs(listedM);
  if (impliedM.length < FEWEST_DAYS_FOR_HEIGHT || agrees || !isOnGround(altitudeM)) return station;
  file.notes.push(message('height-from-pressures', station.id, station.altitudeM ?? null, altitudeM));
  return { ...station, altitudeM };
}

function recordsOf(summaries: Iterable<Summary>, file: TextFile): Records {
  const names = new StationNames();
  const dropped: Counts = {};
  const columns = WEATHER_COLUMNS.map((name) => ({
    name,
    check: new RangeCheck(name, dropped),
    values: [] as number[],
  }));
  const [stationIndex, days]: number[][] = [[], []];
  const latest = new Map<number, StationRecord>();
  const impliedM: number[][] = [];
  for (const summary of summaries) {
    const { id, day, line, station } = summary;
    checkNotFuture(day * SECONDS_PER_DAY, id, line);
    const index = names.indexOf(id, line);
    stationIndex.push(index);
    days.push(day);
    for (const { name, check, values } of columns)
      values.push((summary[name] = check.pass(summary[name], index, line)));
    if (station && day > (latest.get(index)?.asOfDay ?? -Infinity)) latest.set(index, { ...station, asOfDay: day });
    const ratio = summary.pressureHpa / summary.seaLevelPressureHpa;
    const heightM = altitudeOfRatioM(summary.temperatureC + ZERO_CELSIUS_K, ratio);
    if (!Number.isNaN(heightM)) (impliedM[index] ??= []).push(heightM);
  }
  for (const { check } of columns) check.finish();
  return {
    stations: Array.from(latest, ([index, station]) => withBarometerHeight(station, impliedM[index] ?? [], file)),
    weather: {
      stations: names.names,
      stationIndex,
      day: days,
      ...Object.fromEntries(columns.map(({ name, values }) => [name, values])),
    },
    dropped,
    provenance: { credit: 'NOAA' },
  };
}

const given = (value: number): number => (Math.abs(value) === 9999.9 ? NaN : value);
const celsiusOf = (fahrenheit: number): number => round(((given(fahrenheit) - 32) * 5) / 9, 2);
const placeIn = (table: NamedColumns): number[] =>
  ['LATITUDE', 'LONGITUDE', 'ELEVATION'].map((heading) => table.number(heading));

/** The CSV has no thousands digit here, so its code for a missing value is a real pressure too. The count of reports tells. */
function stationPressureHpa(table: NamedColumns): number {
  const hpa = given(table.number('STP'));
  if (hpa === 999.9 && !(table.number('STP_ATTRIBUTES') > 0)) return NaN;
  return hpa < 300 ? round(hpa + 1000, 1) : hpa;
}

function* gsodRows(file: TextFile): Generator<Summary> {
  for (const table = new NamedColumns(file); table.next();) {
    const { line } = table;
    const id = gsodId(table.text('STATION'), line);
    yield {
      ...{ id, line, day: dayIn(table.text('DATE'), line) },
      station: noaaStation({ id, name: table.text('NAME') }, placeIn(table), line),
      temperatureC: celsiusOf(table.number('TEMP')),
      seaLevelPressureHpa: given(table.number('SLP')),
      pressureHpa: stationPressureHpa(table),
    };
  }
}

function* opRows(file: TextFile): Generator<Summary> {
  checkLastRowIsWhole(file);
  for (const [text, line] of file.lines()) {
    if (/^\s*STN---/.test(text)) continue;
    // Each mean is followed by its count of reports.
    const [usaf, wban = '', date, temperature, , , , seaLevel, , pressure] = wordsOf(text);
    const numberOf = (word: string, heading: string): number => numberIn(word, message('named-field', heading), line);
    yield {
      ...{ id: gsodId(usaf + wban, line), line, day: dayIn(date, line) },
      temperatureC: celsiusOf(numberOf(temperature, 'TEMP')),
      seaLevelPressureHpa: given(numberOf(seaLevel, 'SLP')),
      pressureHpa: given(numberOf(pressure, 'STP')),
    };
  }
}

function* ssodRows(file: TextFile): Generator<Summary> {
  for (const table = new NamedColumns(file); table.next();) {
    const [id, { line }] = [table.text('STATION'), table];
    const station = noaaStation(
      { id, name: table.text('STATION_NAME'), country: id.slice(0, 2) },
      placeIn(table),
      line,
    );
    yield {
      ...{ id, line, day: dayIn(table.text('DATE'), line) },
      station: station && { ...station, matchWithinM: SAME_SITE_M },
      temperatureC: given(table.number('MEAN_TEMPERATURE')),
      seaLevelPressureHpa: given(table.number('MEAN_SEA_LEVEL_PRESSURE')),
      pressureHpa: given(table.number('MEAN_STATION_LEVEL_PRESSURE')),
    };
  }
}

/** The mark is a heading that nobody else's table has: its units are taken on trust. */
function hasMark(file: TextFile, mark: RegExp): boolean {
  const headings = headingsIn(file);
  return headings.includes('STATION') && headings.includes('DATE') && headings.some((heading) => mark.test(heading));
}

export const gsod: TextFormat = {
  id: 'gsod',
  recognises: (file) => hasMark(file, /^((TEMP|SLP|STP)_ATTRIBUTES|FRSHTT)$/),
  read: (file) => recordsOf(gsodRows(file), file),
};

export const gsodOp: TextFormat = {
  id: 'gsod-op',
  recognises: ({ head }) => /^\s*STN---\s+WBAN\s+YEARMODA\s+TEMP\s+DEWP\s+SLP\s+STP\s/.test(head),
  read: (file) => recordsOf(opRows(file), file),
};

export const ssod: TextFormat = {
  id: 'ssod',
  recognises: (file) => hasMark(file, /^MEAN_(TEMPERATURE|SEA_LEVEL_PRESSURE)_MEASUREMENT_CODE$/),
  read: (file) => recordsOf(ssodRows(file), file),
};
