import { countOf } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { type FixedField, readFixedRows, type RowLayout } from '../columns/fixed-columns';
import { calendarDay, checkNotFuture, clockS } from '../core/calendar';
import { DelayRows } from '../core/delay-rows';
import { CR, LF } from '../core/encoding';
import { numberIn } from '../core/numbers';
import { FormatError, type Records, USUAL_GRADIENT_MODELS } from '../core/records';
import { cutOff, LineCursor, quoted, type TextFile, type TextFormat, wordsOf } from '../core/text-file';

// Where fields start in a row, from 0. Numbers are given by the place of their decimal point.
const [NAME, NAME_END, EPOCH, END_EPOCH] = [1, 17, 24, 46];
const [SIGMA, TOTAL, NORTH, SIGMA_NORTH, EAST, SIGMA_EAST] = [85, 93, 102, 110, 119, 127];
const [WIDTH_WITHOUT_GRADIENTS, WIDTH_WITH_GRADIENTS] = [99, 133];
const [SPACE, POINT] = [32, 46];
/** Bernese writes 9.99999 for anything over 9.9 m. */
const TOO_LARGE_MM = 9900;
const HEADING = /MOD_U\s+CORR_U\s+SIGMA_U\s+TOTAL_U/;
/** A header gives the gradient model by its number, or by one of these names. */
const GRADIENT_MODELS = ['NONE', 'TILTING', 'LINEAR', 'TANZ', 'CHENHER'];

const EPOCH_PATTERN = String.raw`\d{4}(?:\s+\d\d?){5}`;
const LOOSE_ROW = new RegExp(String.raw`^(.+?)(?:\s+[A-Z])?\s+(${EPOCH_PATTERN})(?:\s+(${EPOCH_PATTERN}))?\s(.*)$`);

const [DATE_BYTES, TIME_BYTES] = [10, 8];

/** In millimetres, from metres written as `±d.ddddd`. */
const delayAt = (point: number): FixedField => ({
  start: point - 2,
  end: point + 6,
  skipped: [point],
  digits: [6, 6],
  divisor: 100,
});

/** The date as `yyyymmdd`, and the time as `hhmmss`. */
const epochAt = (at: number): FixedField[] => [
  { start: at, end: at + DATE_BYTES, skipped: [at + 4, at + 7], digits: [8, 8], divisor: 1 },
  {
    start: at + DATE_BYTES + 1,
    end: at + DATE_BYTES + 1 + TIME_BYTES,
    skipped: [at + 13, at + 16],
    digits: [6, 6],
    divisor: 1,
  },
];

/** The layout of the row at `at` and those like it, if it is in Bernese's exact columns. */
function exactLayoutAt(bytes: Buffer, at: number, hasGradients: boolean): RowLayout | null {
  const width = hasGradients ? WIDTH_WITH_GRADIENTS : WIDTH_WITHOUT_GRADIENTS;
  const feed = bytes[at + width] === CR ? width + 1 : width;
  const points = [TOTAL, SIGMA, ...(hasGradients ? [NORTH, SIGMA_NORTH, EAST, SIGMA_EAST] : [])];
  if (bytes[at + feed] !== LF || bytes[at] !== SPACE || points.some((point) => bytes[at + point] !== POINT))
    return null;
  const hasEnd = bytes[at + END_EPOCH] !== SPACE;
  return {
    stride: feed + 1,
    same: [0, width, feed, ...points, ...(hasEnd ? [] : [END_EPOCH])],
    filled: [],
    fields: [...epochAt(EPOCH), ...points.map(delayAt), ...(hasEnd ? epochAt(END_EPOCH) : [])],
  };
}

function secondsOf(date: number, time: number): number {
  const day = calendarDay((date / 10_000) | 0, ((date / 100) | 0) % 100, (date | 0) % 100);
  return day * SECONDS_PER_DAY + clockS((time / 10_000) | 0, ((time / 100) | 0) % 100, (time | 0) % 100);
}

function epochIn(text: string, line: number): number {
  const [year, month, dayOfMonth, hour, minute, second] = wordsOf(text).map(Number);
  const timeS = calendarDay(year, month, dayOfMonth) * SECONDS_PER_DAY + clockS(hour, minute, second);
  if (Number.isNaN(timeS)) throw new FormatError(message('not-a-date-and-time', quoted(text)), line);
  return timeS;
}

class Rows extends DelayRows {
  placeholders = 0;

  constructor(
    readonly hasGradients: boolean,
    capacity: number,
  ) {
    super(hasGradients ? ['sigmaMm', 'northMm', 'eastMm'] : ['sigmaMm'], capacity);
  }

  /** The new row, or −1. A huge formal error is kept, so that screening drops the row and counts it. */
  addDelay(station: number, timeS: number, ztdMm: number, sigmaMm: number, line: number): number {
    checkNotFuture(timeS, this.names.names[station], line);
    const row = this.add(station, timeS, ztdMm > TOO_LARGE_MM ? NaN : ztdMm);
    if (row >= 0) this.extras[0][row] = sigmaMm;
    return row;
  }

  setGradient(row: number, northMm: number, sigmaNorthMm: number, eastMm: number, sigmaEastMm: number): void {
    if (row < 0 || !this.hasGradients) return;
    // Some programs fill the columns with zeros when they estimate no gradient.
    const isPlaceholder = northMm === 0 && sigmaNorthMm === 0 && eastMm === 0 && sigmaEastMm === 0;
    if (isPlaceholder) this.placeholders++;
    this.extras[1][row] = isPlaceholder || Math.max(Math.abs(northMm), sigmaNorthMm) > TOO_LARGE_MM ? NaN : northMm;
    this.extras[2][row] = isPlaceholder || Math.max(Math.abs(eastMm), sigmaEastMm) > TOO_LARGE_MM ? NaN : eastMm;
  }
}

/** Reads rows in Bernese's exact columns, and leaves the cursor before the first line that is anything else. */
function readExactRows(cursor: LineCursor, rows: Rows): void {
  const { bytes } = cursor;
  for (let layout; (layout = exactLayoutAt(bytes, cursor.nextStart, rows.hasGradients));) {
    const { count, columns } = readFixedRows(bytes, cursor.nextStart, cursor.nextStart, layout);
    const added = addExactRows(cursor, rows, columns, count, layout.stride);
    cursor.nextStart += added * layout.stride;
    cursor.line += added;
    if (added === 0) return;
  }
}

/** Gives how many come before the first with an impossible time. */
function addExactRows(cursor: LineCursor, rows: Rows, columns: Float64Array[], count: number, stride: number): number {
  const { bytes, nextStart, line } = cursor;
  const [dates, times, ztdMm, sigmaMm, northMm, sigmaNorthMm, eastMm, sigmaEastMm] = columns;
  const [endDates, endTimes] = columns.slice(rows.hasGradients ? 8 : 4);
  for (let i = 0, at = nextStart; i < count; i++, at += stride) {
    let timeS = secondsOf(dates[i], times[i]);
    if (endTimes) timeS = Math.round((timeS + secondsOf(endDates[i], endTimes[i])) / 2);
    if (Number.isNaN(timeS)) return i;
    const station = rows.names.indexAt(bytes, at + NAME, at + NAME_END, line + 1 + i);
    const row = rows.addDelay(station, timeS, ztdMm[i], sigmaMm[i], line + 1 + i);
    if (rows.hasGradients) rows.setGradient(row, northMm[i], sigmaNorthMm[i], eastMm[i], sigmaEastMm[i]);
  }
  return count;
}

/** A row that an editor has shifted, or whose fields run into each other. */
function readLooseRow(text: string, line: number, rows: Rows): void {
  const parts = text.length < 400 && LOOSE_ROW.exec(wordsOf(text).join(' '));
  if (!parts) throw new FormatError(message('trp-row', quoted(text)), line);
  const [, name, epoch, endEpoch, numbers] = parts;
  const fields = wordsOf(numbers.replace(/(?<=\d)(?=-)|(?<=\.\d{5})(?=\d+\.)/g, ' ').replace(/\*+/g, ' 9.99999 '));
  const needed = rows.hasGradients ? 8 : 4;
  const valuesMm = fields.map((field) => Math.round(numberIn(field, message('delay-in-metres'), line) * 1e5) / 100);
  if (fields.length < needed || !/\.\d{5}/.test(fields[needed - 1])) {
    throw new FormatError(message('trp-row-short', needed), line);
  }
  if (fields.length > 8) throw new FormatError(message('trp-row-long'), line);
  const timeS = Math.round((epochIn(epoch, line) + epochIn(endEpoch ?? epoch, line)) / 2);
  const row = rows.addDelay(rows.names.indexOf(name, line), timeS, valuesMm[3], valuesMm[2], line);
  rows.setGradient(row, valuesMm[4], valuesMm[5], valuesMm[6], valuesMm[7]);
}

/** Undefined if the header does not say. */
function gradientModelOf(head: string): number | undefined {
  const word = /GRADIENT MODEL:[ \t]*(\w+)/.exec(head)?.[1] ?? '';
  const model = /^\d+$/.test(word) ? Number(word) : GRADIENT_MODELS.indexOf(word.toUpperCase());
  return model < 0 ? undefined : model;
}

function read(file: TextFile): Records {
  const cursor = new LineCursor(file.bytes);
  let heading = '';
  while (!heading.includes('STATION NAME')) {
    if (!cursor.next()) throw cutOff(message('ends-in-header'), cursor.line);
    heading = cursor.text();
  }
  if (!HEADING.test(heading)) {
    throw new FormatError(message('trp-heading'), cursor.line);
  }
  const gradientModel = gradientModelOf(file.head);
  const hasGradients = gradientModel === undefined ? heading.includes('CORR_N') : gradientModel !== 0;
  const rows = new Rows(hasGradients, Math.ceil(file.bytes.length / WIDTH_WITHOUT_GRADIENTS));
  for (readExactRows(cursor, rows); cursor.next(); readExactRows(cursor, rows)) {
    if (cursor.end > cursor.start && cursor.text().trim()) readLooseRow(cursor.text(), cursor.line, rows);
  }
  if (rows.count + rows.withoutDelay === 0) throw cutOff(message('no-rows'), cursor.line);

  if (gradientModel === undefined) {
    if (hasGradients) file.notes.push(message('trp-no-model'));
  } else if (!USUAL_GRADIENT_MODELS.includes(gradientModel)) {
    const name = GRADIENT_MODELS[gradientModel]?.toLowerCase() ?? 'unknown';
    file.notes.push(message('odd-gradient-model', gradientModel, name));
  }
  return {
    delays: [rows.records()],
    dropped: { ...rows.dropped(), ...countOf(message('placeholder-gradients'), rows.placeholders) },
    provenance: {
      ...(gradientModel && { gradientModel }),
      ...(/^[FR][35].{0,2}G\d{7}/i.test(file.name) && { credit: 'GSI' }),
    },
  };
}

export const berneseTrp: TextFormat = {
  id: 'bernese-trp',
  recognises: ({ head }) =>
    /^\s?\s?A PRIORI MODEL:.*MAPPING FUNCTION:/m.test(head) || (head.includes('STATION NAME') && HEADING.test(head)),
  read,
};
