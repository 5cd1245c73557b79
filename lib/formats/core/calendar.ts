import { message } from '@/lib/messages/message';
import { checkedDayOf, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { FormatError } from './records';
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

/** GPS began in 1980. */
export const fullYear = (twoDigits: number): number => twoDigits + (twoDigits < 80 ? 2000 : 1900);
