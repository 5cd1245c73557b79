import type { Counts } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { checkNotFuture } from '../core/calendar';
import { DelayRows } from '../core/delay-rows';
import { QUANTITIES, RangeCheck } from '../core/quantities';
import { DELAY_COLUMNS, type DelayRecords, FormatError, type Records } from '../core/records';
import type { TextFile } from '../core/text-file';
import { HiddenKeys } from './hidden-keys';
import { type Header, PlainTable } from './plain-table';
import { TIME_HEADINGS, timeReader } from './row-time';

/** Some programs write midnight as a bare date. Among the epochs of that same day it is no daily mean. */
function moveMidnights(days: DelayRows, epochs: DelayRows): DelayRows {
  const keyOf = (rows: DelayRows, i: number): number =>
    rows.stationIndex[i] * 1e6 + Math.floor(rows.timeS[i] / SECONDS_PER_DAY);
  const daysWithEpochs = new Set<number>();
  for (let i = 0; i < epochs.count; i++) daysWithEpochs.add(keyOf(epochs, i));
  const trueDays = new DelayRows(days.extraNames, days.count, days.names);
  for (let i = 0; i < days.count; i++) {
    const target = daysWithEpochs.has(keyOf(days, i)) ? epochs : trueDays;
    const row = target.add(days.stationIndex[i], days.timeS[i], days.ztdMm[i]);
    target.extras.forEach((column, k) => (column[row] = days.extras[k][i]));
  }
  return trueDays;
}

/** Gradients in metres are possible as millimetres one by one, but not all together. */
function checkGradientUnit(delays: DelayRecords, line: number): void {
  let nonZero = 0;
  for (const column of [delays.northMm ?? [], delays.eastMm ?? []]) {
    for (let i = 0; i < column.length; i++) {
      if (Math.abs(column[i]) >= 0.005) return;
      if (Math.abs(column[i]) > 0) nonZero++;
    }
  }
  if (nonZero >= 8) throw new FormatError(message('gradients-in-metres'), line);
}

export function readDelays(file: TextFile, header: Header): Records {
  const headings = DELAY_COLUMNS.map((name) => QUANTITIES[name].heading);
  const table = new PlainTable(file, header, { texts: ['station', ...TIME_HEADINGS], numbers: headings });
  const { row, numbers, times } = table;
  const stationColumn = table.need('station');
  const readTime = timeReader(table);
  table.need('ztd_mm');

  const dropped: Counts = {};
  const [ztd, ...extras] = DELAY_COLUMNS.map((name, i) => ({
    name,
    heading: headings[i],
    column: table.column(headings[i]),
    check: new RangeCheck(name, dropped),
  })).filter(({ column }) => column >= 0);
  const extraNames = extras.map(({ name }) => name);
  const epochs = new DelayRows(extraNames, 1024);
  let days = new DelayRows(extraNames, 0, epochs.names);

  const hiddenKeys = new HiddenKeys(table);
  while (table.next()) {
    const station = table.stationAt(stationColumn, epochs.names);
    const timeS = readTime();
    checkNotFuture(timeS, epochs.names.names[station], row.line);
    hiddenKeys.add(station, timeS, times.hadClock);
    const rows = times.hadClock ? epochs : days;
    const added = rows.add(station, timeS, ztd.check.pass(numbers.at(ztd.column, ztd.heading), station, row.line));
    for (let k = 0; k < extras.length && added >= 0; k++) {
      const { column, heading, check } = extras[k];
      rows.extras[k][added] = check.pass(numbers.at(column, heading), station, row.line);
    }
  }
  for (const { check } of [ztd, ...extras]) check.finish();
  hiddenKeys.check();
  epochs.withoutDelay += days.withoutDelay;
  if (days.count && epochs.count) days = moveMidnights(days, epochs);

  const delays = [epochs.records(), { ...days.records(), daily: true }].filter(({ timeS }) => timeS.length > 0);
  for (const part of delays) checkGradientUnit(part, header.line + 1);
  return { delays, dropped: { ...dropped, ...epochs.dropped() } };
}
