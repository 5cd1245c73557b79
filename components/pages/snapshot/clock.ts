import { civilDate, dayOf, HOURS_PER_DAY, momentText, parseMoment, SECONDS_PER_HOUR } from '@/lib/numeric/days';

/** A time as the player counts it: hours since 1970, which for a whole day are those of its start. */
export interface Tick {
  hour: number;
  isDay: boolean;
}

export function tickOf(time: string): Tick {
  const { day, timeS } = parseMoment(time)!;
  return { hour: timeS === null ? day * HOURS_PER_DAY : timeS / SECONDS_PER_HOUR, isDay: timeS === null };
}

export const dayAt = (hour: number): number => Math.floor(hour / HOURS_PER_DAY);

export const timeOf = ({ hour, isDay }: Tick): string =>
  momentText({ day: dayAt(hour), timeS: isDay ? null : Math.round(hour * SECONDS_PER_HOUR) });

/** `2024-02-01` or `2024-02-01 14:00 UTC`. */
export const timeText = (time: string): string => time.replace('T', ' ').replace('Z', ' UTC');

/** The hours that start the year of a day, or the month of an hour, and the next one. A slider has room for no more. */
export function stretchOf({ hour, isDay }: Tick): [number, number] {
  const { year, month } = civilDate(dayAt(hour));
  const [start, end] = isDay
    ? [dayOf(year, 1, 1), dayOf(year + 1, 1, 1)]
    : [dayOf(year, month, 1), dayOf(year, month + 1, 1)];
  return [start * HOURS_PER_DAY, end * HOURS_PER_DAY];
}
