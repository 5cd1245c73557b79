import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { calendarDay, clockS } from '../core/calendar';
import { DelayRows } from '../core/delay-rows';
import { CR, LF } from '../core/encoding';
import { numberIn, twoDigitsAt } from '../core/numbers';
import { FormatError, type Records } from '../core/records';
import { cutOff, LineCursor, quoted, type TextFile, type TextFormat, wordsOf } from '../core/text-file';

// Where fields start in a row, from 0. Numbers are given by the place of their decimal point.
const [NAME, NAME_END, EPOCH, END_EPOCH] = [1, 17, 24, 46];
const [SIGMA, TOTAL, NORTH, EAST] = [85, 93, 102, 119];
const [WIDTH_WITHOUT_GRADIENTS, WIDTH_WITH_GRADIENTS] = [99, 133];
const [SPACE, MINUS, POINT, ZERO] = [32, 45, 46, 48];
const MISSING_MM = 9999.99;
const GRADIENT_MODELS: Record<number, string> = { 1: 'tilting', 2: 'linear' };

const EPOCH_PATTERN = String.raw`\d{4}(?:\s+\d\d?){5}`;
const LOOSE_ROW = new RegExp(String.raw`^(.+?)(?:\s+[A-Z])?\s+(${EPOCH_PATTERN})(?:\s+(${EPOCH_PATTERN}))?\s(.*)$`);

/** Millimetres from metres written as `±d.ddddd`; NaN if the bytes are anything else. */
function millimetresAt(bytes: Uint8Array, point: number): number {
  const sign = bytes[point - 2];
  const metres = bytes[point - 1] - ZERO;
  const last = bytes[point + 5] - ZERO;
  const fraction = twoDigitsAt(bytes, point + 1) * 1000 + twoDigitsAt(bytes, point + 3) * 10 + last;
  const digitsAreValid = fraction >= 0 && metres >= 0 && metres <= 9 && last >= 0 && last <= 9;
  if (!digitsAreValid || bytes[point] !== POINT || (sign !== SPACE && sign !== MINUS)) return NaN;
  return (metres * 100_000 + fraction) / (sign === MINUS ? -100 : 100);
}

function epochAt(bytes: Uint8Array, at: number): number {
  const year = twoDigitsAt(bytes, at) * 100 + twoDigitsAt(bytes, at + 2);
  const day = calendarDay(year, twoDigitsAt(bytes, at + 5), twoDigitsAt(bytes, at + 8));
  const seconds = clockS(twoDigitsAt(bytes, at + 11), twoDigitsAt(bytes, at + 14), twoDigitsAt(bytes, at + 17));
  return day * SECONDS_PER_DAY + seconds;
}

function epochIn(text: string, line: number): number {
  const [year, month, dayOfMonth, hour, minute, second] = wordsOf(text).map(Number);
  const timeS = calendarDay(year, month, dayOfMonth) * SECONDS_PER_DAY + clockS(hour, minute, second);
  if (Number.isNaN(timeS)) throw new FormatError(message('not-a-date-and-time', quoted(text)), line);
  return timeS;
}

class Rows extends DelayRows {
  constructor(
    readonly hasGradients: boolean,
    capacity: number,
  ) {
    super(hasGradients ? ['sigmaMm', 'northMm', 'eastMm'] : ['sigmaMm'], capacity);
  }

  addEstimate(station: number, timeS: number, ztdMm: number, sigmaMm: number, northMm: number, eastMm: number): void {
    const row = this.add(station, timeS, ztdMm === MISSING_MM ? NaN : ztdMm);
    if (row < 0) return;
    const { extras } = this;
    extras[0][row] = sigmaMm === MISSING_MM ? NaN : sigmaMm;
    if (!this.hasGradients) return;
    extras[1][row] = northMm === MISSING_MM ? NaN : northMm;
    extras[2][row] = eastMm === MISSING_MM ? NaN : eastMm;
  }
}

/** Reads rows in Bernese's exact columns, and leaves the cursor before the first line that is anything else. */
function readExactRows(cursor: LineCursor, rows: Rows): void {
  const { bytes } = cursor;
  const { hasGradients, names } = rows;
  const width = hasGradients ? WIDTH_WITH_GRADIENTS : WIDTH_WITHOUT_GRADIENTS;
  let { nextStart: at, line } = cursor;
  while (at + width < bytes.length) {
    const feed = bytes[at + width] === CR ? at + width + 1 : at + width;
    if (bytes[feed] !== LF || bytes[at] !== SPACE) break;
    let timeS = epochAt(bytes, at + EPOCH);
    if (bytes[at + END_EPOCH] !== SPACE) timeS = Math.round((timeS + epochAt(bytes, at + END_EPOCH)) / 2);
    const ztdMm = millimetresAt(bytes, at + TOTAL);
    const sigmaMm = millimetresAt(bytes, at + SIGMA);
    const northMm = hasGradients ? millimetresAt(bytes, at + NORTH) : 0;
    const eastMm = hasGradients ? millimetresAt(bytes, at + EAST) : 0;
    if (Number.isNaN(timeS + ztdMm + sigmaMm + northMm + eastMm)) break;
    rows.addEstimate(names.indexAt(bytes, at + NAME, at + NAME_END, ++line), timeS, ztdMm, sigmaMm, northMm, eastMm);
    at = feed + 1;
  }
  cursor.nextStart = at;
  cursor.line = line;
}

/** A row that an editor has shifted, or whose fields run into each other. */
function readLooseRow(text: string, line: number, rows: Rows): void {
  const parts = text.length < 400 && LOOSE_ROW.exec(wordsOf(text).join(' '));
  if (!parts) throw new FormatError(message('trp-row', quoted(text)), line);
  const [, name, epoch, endEpoch, numbers] = parts;
  const fields = wordsOf(numbers.replace(/(?<=\d)-/g, ' -').replace(/\*+/g, ' 9.99999 '));
  const needed = rows.hasGradients ? 8 : 4;
  const valuesMm = fields.map((field) => Math.round(numberIn(field, message('delay-in-metres'), line) * 1e5) / 100);
  if (fields.length < needed || !/\.\d{5}/.test(fields[needed - 1])) {
    throw new FormatError(message('trp-row-short', needed), line);
  }
  if (fields.length > 8) throw new FormatError(message('trp-row-long'), line);
  const timeS = Math.round((epochIn(epoch, line) + epochIn(endEpoch ?? epoch, line)) / 2);
  rows.addEstimate(rows.names.indexOf(name, line), timeS, valuesMm[3], valuesMm[2], valuesMm[4], valuesMm[6]);
}

function read(file: TextFile): Records {
  const cursor = new LineCursor(file.bytes);
  let heading = '';
  while (!heading.includes('STATION NAME')) {
    if (!cursor.next()) throw cutOff(message('ends-in-header'), cursor.line);
    heading = cursor.text();
  }
  if (!/MOD_U\s+CORR_U\s+SIGMA_U\s+TOTAL_U/.test(heading)) {
    throw new FormatError(message('trp-heading'), cursor.line);
  }
  const gradientModel = Number(/GRADIENT MODEL:\s*(\d+)/.exec(file.head)?.[1]);
  if (Number.isNaN(gradientModel)) throw new FormatError(message('trp-no-model'), 3);

  const rows = new Rows(gradientModel !== 0, Math.ceil(file.bytes.length / WIDTH_WITHOUT_GRADIENTS));
  for (readExactRows(cursor, rows); cursor.next(); readExactRows(cursor, rows)) {
    if (cursor.end > cursor.start && cursor.text().trim()) readLooseRow(cursor.text(), cursor.line, rows);
  }
  if (rows.count + rows.withoutDelay === 0) throw cutOff(message('no-rows'), cursor.line);

  if (![0, 3, 4].includes(gradientModel)) {
    file.notes.push(message('odd-gradient-model', gradientModel, GRADIENT_MODELS[gradientModel] ?? 'unknown'));
  }
  return {
    delays: [rows.records()],
    dropped: rows.dropped(),
    provenance: {
      ...(gradientModel !== 0 && { gradientModel }),
      ...(/^[FR][35].{0,2}G\d{7}/i.test(file.name) && { credit: 'GSI' }),
    },
  };
}

export const berneseTrp: TextFormat = {
  id: 'bernese-trp',
  recognises: ({ head }) => /^\s?\s?A PRIORI MODEL:.*MAPPING FUNCTION:/m.test(head),
  read,
};
