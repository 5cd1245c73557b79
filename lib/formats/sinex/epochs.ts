import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { dayOfYear, fullYear } from '../core/calendar';
import { decimalAt } from '../core/numbers';

const COLON = 58;

/** Seconds since 1970 from `YY:DDD:SSSSS` or `YYYY:DDD:SSSSS`. NaN for anything else, such as the open end `00:000:00000`. */
export function epochAt(bytes: Uint8Array, start: number, end: number): number {
  const yearDigits = end - start - 10;
  if ((yearDigits !== 2 && yearDigits !== 4) || bytes[end - 6] !== COLON || bytes[end - 10] !== COLON) return NaN;
  const written = decimalAt(bytes, start, end - 10);
  const year = yearDigits === 2 ? fullYear(written) : written;
  const day = dayOfYear(year, decimalAt(bytes, end - 9, end - 6));
  const seconds = decimalAt(bytes, end - 5, end);
  return seconds >= 0 && seconds <= SECONDS_PER_DAY ? day * SECONDS_PER_DAY + seconds : NaN;
}

export const epochIn = (text = ''): number => epochAt(Buffer.from(text), 0, text.length);
