import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { FormatError } from '../core/records';
import type { PlainTable } from './plain-table';

/** Columns that give the time of day beside a date, and their units in seconds. `times` is RAiDER's. */
const CLOCK_PARTS_S: Record<string, number> = { hour: 3600, minute: 60, second: 1, seconds: 1, times: 1 };

export const TIME_HEADINGS = ['time', 'date', ...Object.keys(CLOCK_PARTS_S)];

const isClock = (text: string): boolean => /^\d\d?(:|時|$)/.test(text.normalize('NFKC'));

/** The time comes whole in `time`, whole in `date`, or as a date in one and a time of day in the other. */
function dateAndTimeReader(table: PlainTable): () => number {
  const { row, times } = table;
  const [time, date] = [table.need('time', 'date'), table.column('date')];
  if (date < 0 || date === time) return () => times.at(time);
  return () => {
    if (row.isEmpty(time)) return times.at(date);
    const text = row.text(time);
    return isClock(text) ? times.parse(`${row.text(date)} ${text}`, date) : times.at(time);
  };
}

/** Gives the current row's time in seconds since 1970, and sets `table.times.hadClock`. */
export function timeReader(table: PlainTable): () => number {
  const { row, times } = table;
  const read = dateAndTimeReader(table);
  const parts = Object.keys(CLOCK_PARTS_S).filter((heading) => table.column(heading) >= 0);
  if (parts.length === 0) return read;
  return () => {
    const timeS = read();
    // Beside a whole time they only repeat it.
    if (times.hadClock) return timeS;
    if (table.text(parts[0]).includes(':')) {
      const date = table.need('date', 'time');
      return times.parse(`${row.text(date)} ${table.text(parts[0])}`, date);
    }
    const partsS = parts.map((heading) => table.number(heading) * CLOCK_PARTS_S[heading]);
    const clockS = partsS.reduce((sum, partS) => sum + partS);
    // After the first part, each must stay within the one before it.
    const fits = (partS: number, i: number): boolean => partS >= 0 && (i === 0 || partS < CLOCK_PARTS_S[parts[i - 1]]);
    if (!partsS.every(fits) || clockS > SECONDS_PER_DAY) {
      throw new FormatError(message('bad-time-of-day', parts.join(', ')), row.line);
    }
    times.hadClock = true;
    return timeS + Math.round(clockS);
  };
}
