import { message } from '@/lib/messages/message';
import { checkedDayOf, isoDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { FormatError } from './records';
import { isSimulatedId } from './station-names';
import { quoted } from './text-file';

const MONTH_NAMES = 'january february march april may june july august september october november december'.split(' ');

/** 1 to 12 for an English month's name or its first three letters or more; else 0. */
export function monthOfName(name: string): number {
  return name.length < 3 ? 0 : MONTH_NAMES.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

let lastMonth = { year: 0, month: 0, firstDay: NaN, length: 0 };

/** The day, or NaN for a date outside the calendar or the years 1800 to 2199. Quick within one month. */
export function calendarDay(year: number, month: number, dayOfMonth: number): number {
  if (year !== lastMonth.year || month !== lastMonth.month) {
    const firstDay = year >= 1800 && year < 2200 ? checkedDayOf(year, month, 1) : NaN;
    lastMonth = { year, month, firstDay, length: new Date(Date.UTC(year, month, 0)).getUTCDate() };
  }
  return dayOfMonth >= 1 && dayOfMonth <= lastMonth.length ? lastMonth.firstDay + dayOfMonth - 1 : NaN;
}

/** The day, or NaN. 1 January is day 1. */
export function dayOfYear(year: number, ordinal: number): number {
  const day = calendarDay(year, 1, 1) + ordinal - 1;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return ordinal >= 1 && ordinal <= (isLeap ? 366 : 365) ? day : NaN;
}

/** Seconds into the day, or NaN. 24:00:00 is the day's end; second 60 is a leap second. */
export function clockS(hour: number, minute: number, second: number): number {
  const seconds = hour * 3600 + minute * 60 + second;
  const valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61 && seconds <= SECONDS_PER_DAY;
  return valid ? seconds : NaN;
}

/** A date written as year, month and day with any separator; a time after it is left aside. */
export function dayIn(text: string | undefined = '', line: number): number {
  const parts = /^\s*(\d{4})\D?(\d\d?)\D?(\d\d?)(?!\d)/.exec(text);
  const day = parts ? calendarDay(+parts[1], +parts[2], +parts[3]) : NaN;
  if (Number.isNaN(day)) throw new FormatError(message('not-a-date', quoted(text)), line);
  return day;
}

/** Seconds since 1970 from year, month, day, hour, minute and second; or from five numbers, with the day of the year. */
export function timeOfParts(parts: number[], line: number): number {
  const [year, first, second] = parts;
  const [hour, minute, seconds] = parts.slice(-3);
  const day = parts.length === 5 ? dayOfYear(year, first) : calendarDay(year, first, second);
  const timeS = day * SECONDS_PER_DAY + Math.round(clockS(hour, minute, seconds));
  if (parts.slice(0, -1).every(Number.isInteger) && !Number.isNaN(timeS)) return timeS;
  throw new FormatError(message('not-a-date-and-time', quoted(parts.join(' '))), line);
}

/** A local date may be ahead of UTC, and a daily file may end on the next midnight. */
const AHEAD_S = 2 * SECONDS_PER_DAY;
let latestS = 0;

/** For observations. One mistyped year would stretch a dataset's period, and leave every station too little coverage. */
export function checkNotFuture(timeS: number, station: string, line?: number): void {
  // The clock is read only when it may matter: this runs for every row.
  if (timeS > latestS && timeS > (latestS = Date.now() / 1000 + AHEAD_S) && !isSimulatedId(station)) {
    throw new FormatError(message('future-date', isoDate(Math.floor(timeS / SECONDS_PER_DAY))), line);
  }
}

/** GPS began in 1980. */
export const fullYear = (twoDigits: number): number => twoDigits + (twoDigits < 80 ? 2000 : 1900);
