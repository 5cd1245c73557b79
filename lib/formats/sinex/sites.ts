import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { numberIn, parseDecimal } from '../core/numbers';
import { checkedHeightM, checkedLatLon, type Position, positionOfXyz } from '../core/positions';
import { type AntennaRecord, FormatError } from '../core/records';
import { checkedName } from '../core/station-names';
import { wordsOf } from '../core/text-file';
import { epochIn } from './epochs';

const NUMBER = String.raw`(-?\d+\.\d*)`;
const ANGLE = String.raw`(-?\d+ \d\d? \d\d?(?:\.\d*)?)`;
const IN_DEGREES = new RegExp(` ${NUMBER} ${NUMBER} ${NUMBER}(?: ${NUMBER})?$`);
const IN_MINUTES = new RegExp(` ${ANGLE} ${ANGLE} ${NUMBER}$`);

function degreesOf(angle: string): number {
  const [degrees, minutes = 0, seconds = 0] = angle.replace('-', '').split(' ').map(Number);
  return (angle.startsWith('-') ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** A row of +SITE/ID. Its position is approximate, and may be absent. */
export function siteOf(text: string, line: number): { id: string; position?: Position } {
  const words = wordsOf(text);
  const tail = ` ${words.slice(-8).join(' ')}`;
  const parts = IN_MINUTES.exec(tail) ?? IN_DEGREES.exec(tail);
  const id = checkedName(words[0], line);
  if (!parts || (degreesOf(parts[1]) === 0 && degreesOf(parts[2]) === 0)) return { id };
  const latLon = checkedLatLon(degreesOf(parts[2]), degreesOf(parts[1]), line);
  return {
    id,
    position: { ...latLon, ellipsoidalHeightM: checkedHeightM(numberIn(parts[3], message('height'), line), line) },
  };
}

/** A row of a block of X, Y and Z. Producers that have no position write zeros, or a row of x's. */
export function coordinatesOf(text: string, line: number): { id: string; position?: Position } {
  const words = wordsOf(text);
  const xyz = words.filter((word, i) => i > 0 && word.includes('.') && !Number.isNaN(parseDecimal(word))).slice(0, 3);
  const isAbsent = xyz.length === 3 ? xyz.every((word) => Number(word) === 0) : /\sx+\.x+\s/i.test(text);
  return { id: checkedName(words[0], line), position: isAbsent ? undefined : positionOfXyz(xyz, line) };
}

/** A row of +SITE/ANTENNA, as far as the file's own span can vouch for it. */
export function antennaOf(text: string, line: number, span: { startS: number; endS: number }): AntennaRecord[] {
  const parts = /\s(\d{2,4}:\d{3}:\d{5})\s+(\d{2,4}:\d{3}:\d{5})\s?(.{0,20})/.exec(text.slice(0, 200));
  if (!parts) throw new FormatError(message('sinex-antenna'), line);
  const antenna = wordsOf(parts[3])
    .slice(0, 2)
    .join(' ')
    .replace(/ (NONE|-+)$/, '');
  const startS = epochIn(parts[1]) || span.startS;
  const endS = Math.min(epochIn(parts[2]) || Infinity, span.endS || Infinity);
  if (/^(-*|unknown.*)$/i.test(antenna) || !Number.isFinite(startS + endS)) return [];
  const firstDay = Math.floor(startS / SECONDS_PER_DAY);
  // An interval that ends at midnight does not touch the next day.
  const lastDay = Math.max(firstDay, Math.floor((endS - 1) / SECONDS_PER_DAY));
  return [{ station: checkedName(wordsOf(text)[0], line), firstDay, lastDay, antenna }];
}
