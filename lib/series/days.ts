import { addCount, type Counts } from '@/lib/messages/counts';
import { MIN_SLOTS, SECONDS_PER_DAY, SLOTS_PER_DAY } from '@/lib/numeric/days';
import { blockOf, COLUMN, EPOCH_DAYS, EPOCHS } from './layers';
import { fromFixedPoint, MISSING, type Table } from './packed-table';
import { DROPPED, gradientIsTooLong } from './screening';

const SECONDS_PER_SLOT = SECONDS_PER_DAY / SLOTS_PER_DAY;
const FLAW = { thinDay: 1, gradient: 2 };

/** The mean of rows `start` to `end`, if those with a value fall in enough of the day's slots. */
function dailyMean(keys: Int32Array, column: Int32Array, start: number, end: number): number {
  let sum = 0;
  let count = 0;
  let slots = 0;
  let slotEndS = -1;
  for (let row = start; row < end; row++) {
    if (column[row] === MISSING) continue;
    sum += column[row];
    count++;
    if (keys[row] >= slotEndS) {
      slots++;
      slotEndS = (((keys[row] / SECONDS_PER_SLOT) | 0) + 1) * SECONDS_PER_SLOT;
    }
  }
  return slots >= MIN_SLOTS ? sum / count : NaN;
}

function sampleSd(column: Int32Array, mean: number, start: number, end: number): number {
  let squares = 0;
  for (let row = start; row < end; row++) squares += (column[row] - mean) * (column[row] - mean);
  return Math.sqrt(squares / (end - start - 1));
}

/** One block of epochs as rows of `EPOCH_DAYS`: a row for each UTC day that has any epoch. */
export function daysOfEpochs({ keys, columns }: Table, epochBlock: number): { block: number; table: Table } {
  const firstDay = epochBlock * EPOCHS.blockDays;
  const block = blockOf(EPOCH_DAYS, firstDay);
  const width = EPOCHS.blockDays;
  const cells = new Int32Array(width * (COLUMN.flaw + 2)).fill(MISSING);
  const part = (c: number, length = width): Int32Array => cells.subarray(c * width, c * width + length);
  const [sd, north, east, flaws] = [COLUMN.ztdSdMm, COLUMN.northMm, COLUMN.eastMm, COLUMN.flaw].map((c) => part(c));
  const days = part(COLUMN.flaw + 1);
  let count = 0;
  for (let start = 0, end = 0; start < keys.length; start = end, count++) {
    const day = Math.floor(keys[start] / SECONDS_PER_DAY);
    while (end < keys.length && keys[end] < (day + 1) * SECONDS_PER_DAY) end++;
    days[count] = firstDay + day - block * EPOCH_DAYS.blockDays;
    for (let c = COLUMN.ztdMm; c <= COLUMN.pwvMm; c++) {
      const column = columns[c];
      const mean = column ? dailyMean(keys, column, start, end) : NaN;
      if (!column || Number.isNaN(mean)) continue;
      cells[c * width + count] = Math.round(mean);
      if (c === COLUMN.ztdMm) sd[count] = Math.round(sampleSd(column, mean, start, end));
    }
    if (sd[count] === MISSING) flaws[count] = FLAW.thinDay;
    if (gradientIsTooLong(fromFixedPoint(north[count]), fromFixedPoint(east[count]))) {
      north[count] = east[count] = MISSING;
      flaws[count] = FLAW.gradient;
    }
  }
  const derived = (c: number): boolean => c === COLUMN.ztdSdMm || c === COLUMN.flaw || Boolean(columns[c]);
  const dayColumns = Array.from({ length: COLUMN.flaw + 1 }, (_, c) => (derived(c) ? part(c, count) : null));
  return { block, table: { keys: days.subarray(0, count), columns: dayColumns } };
}

/** Adds what a table of `EPOCH_DAYS` left out to `dropped`, times `sign`, and gives the number of days that count. */
export function countDays(days: Table, dropped: Counts, sign = 1): number {
  let [thin, gradients] = [0, 0];
  for (const flaw of days.columns[COLUMN.flaw] ?? []) {
    if (flaw === FLAW.thinDay) thin++;
    if (flaw === FLAW.gradient) gradients++;
  }
  addCount(dropped, DROPPED.thinDay, sign * thin);
  addCount(dropped, DROPPED.gradient, sign * gradients);
  return days.keys.length - thin;
}
