import { say, type Words } from '@/components/ui/language/language';
import type { Language } from '@/lib/messages/text';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import type { Axis } from './spec';

export function withUnit(label: Words | undefined, unit: Words | undefined, language: Language): string {
  const [name, symbol] = [say(label ?? '', language), say(unit ?? '', language)];
  return name && symbol ? `${name} (${symbol})` : name || symbol;
}

/** A generous estimate. Measuring would tie the layout to the fonts of one machine. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += character > '\u2e7f' ? 1 : /[ .,:;il()/]/.test(character) ? 0.34 : 0.62;
  return ems * fontSize;
}

export function dateOf(day: number): Date {
  return new Date(Math.round(day * SECONDS_PER_DAY) * 1000);
}

/** ISO 8601, as far as the axis's resolution goes. */
export function isoTime(day: number, resolution: Axis['resolution']): string {
  const iso = dateOf(day).toISOString();
  if (resolution) return iso.slice(0, { year: 4, month: 7, day: 10 }[resolution]);
  return `${iso.slice(0, 19)}Z`;
}
