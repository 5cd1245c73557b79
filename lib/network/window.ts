import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { civilDate, dayOf, isoDate, parseIsoDate, type Season } from '@/lib/numeric/days';
import type { DayAxis, Field } from './network';

/** The days asked for, both ends included. They may reach beyond the data. */
export interface Window {
  fromDay: number;
  toDay: number;
  from: string;
  to: string;
}

export function resolveWindow(axis: DayAxis, asked: { from?: string; to?: string }): Window {
  const fromDay = asked.from ? parseIsoDate(asked.from) : axis.firstDay;
  const toDay = asked.to ? parseIsoDate(asked.to) : axis.firstDay + Math.max(1, axis.dayCount) - 1;
  const [from, to] = [isoDate(fromDay), isoDate(toDay)];
  if (fromDay > toDay) {
    throw new UserError('empty-window', message('empty-window', from, to));
  }
  return { fromDay, toDay, from, to };
}

/** The part of the window that lies on the axis; it may have no days. */
export function clipAxis(axis: DayAxis, { fromDay, toDay }: Pick<Window, 'fromDay' | 'toDay'>): DayAxis {
  const end = axis.firstDay + axis.dayCount;
  const firstDay = Math.min(end, Math.max(axis.firstDay, fromDay));
  return { firstDay, dayCount: Math.max(0, Math.min(end, toDay + 1) - firstDay) };
}

/** A view of one row on a part of the field's axis. */
export function rowOn(field: Field, row: number, part: DayAxis): Float32Array {
  const start = row * field.dayCount + part.firstDay - field.firstDay;
  return field.values.subarray(start, start + part.dayCount);
}

const MONTHS_FROM_JANUARY = { DJF: -1, MAM: 2, JJA: 5, SON: 8 };

/** One year's season. Winter belongs to the year of its January. */
export function seasonOfYear(season: Season, year: number): Pick<Window, 'fromDay' | 'toDay'> {
  const [first, months] = season === 'all' ? [1, 12] : [MONTHS_FROM_JANUARY[season] + 1, 3];
  return { fromDay: dayOf(year, first, 1), toDay: dayOf(year, first + months, 1) - 1 };
}

/** The stretches of an axis that lie in the season, each with its year. */
export function seasonRuns(axis: DayAxis, season: Season): (DayAxis & { year: number })[] {
  const firstYear = civilDate(axis.firstDay).year;
  const yearCount = civilDate(axis.firstDay + axis.dayCount).year - firstYear + 2;
  return Array.from({ length: yearCount }, (_, i) => firstYear + i)
    .map((year) => ({ year, ...clipAxis(axis, seasonOfYear(season, year)) }))
    .filter((run) => run.dayCount > 0);
}

/**
 * Gives a function that reads a row on `part`, with NaN outside the season.
 * What it returns is valid until its next call.
 */
export function seasonReader(field: Field, part: DayAxis, season: Season): (row: number) => Float32Array {
  if (season === 'all') return (row) => rowOn(field, row, part);
  const runs = seasonRuns(part, season);
  const masked = new Float32Array(part.dayCount).fill(NaN);
  return (row) => {
    for (const run of runs) masked.set(rowOn(field, row, run), run.firstDay - part.firstDay);
    return masked;
  };
}

/** A copy of a series on another axis, with NaN where that reaches further. */
export function onAxis(values: Float32Array, own: DayAxis, axis: DayAxis): Float32Array {
  const moved = new Float32Array(axis.dayCount).fill(NaN);
  const { firstDay, dayCount } = clipAxis(axis, { fromDay: own.firstDay, toDay: own.firstDay + own.dayCount - 1 });
  const start = firstDay - own.firstDay;
  if (dayCount > 0) moved.set(values.subarray(start, start + dayCount), firstDay - axis.firstDay);
  return moved;
}
