/** A day is a whole number of UTC days since 1970-01-01. */
export const SECONDS_PER_DAY = 86_400;
export const DAYS_PER_YEAR = 365.25;
export const MS_PER_DAY = SECONDS_PER_DAY * 1000;

export function dayOf(year: number, month: number, dayOfMonth: number): number {
  return Date.UTC(year, month - 1, dayOfMonth) / MS_PER_DAY;
}

export function civilDate(day: number): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate() };
}

/** Like `dayOf`, but NaN for a date that the calendar does not have. */
export function checkedDayOf(year: number, month: number, dayOfMonth: number): number {
  const day = dayOf(year, month, dayOfMonth);
  const back = civilDate(day);
  return back.year === year && back.month === month && back.dayOfMonth === dayOfMonth ? day : NaN;
}

/** The days from 1970 to 2059. Formatting its dates would be most of the work of sending a series. */
const isoDates = new Array<string | undefined>(2 ** 15);

export function isoDate(day: number): string {
  const text = isoDates[day] ?? new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
  if (day === (day & (isoDates.length - 1))) isoDates[day] = text;
  return text;
}

/** NaN unless the text is a real `YYYY-MM-DD`. */
export function parseIsoDate(text: string): number {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return parts ? checkedDayOf(+parts[1], +parts[2], +parts[3]) : NaN;
}

export const SEASONS = ['all', 'DJF', 'MAM', 'JJA', 'SON'] as const;
export type Season = (typeof SEASONS)[number];

/** A daily mean needs readings in this many of the day's three-hour slots. */
export const MIN_SLOTS = 4;
export const SLOTS_PER_DAY = 8;
