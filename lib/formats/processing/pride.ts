import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { timeOfParts } from '../core/calendar';
import { EpochList, inMm } from '../core/epoch-list';
import { labelled, splitAtEndOfHeader } from '../core/labelled-header';
import { rowNumbers } from '../core/numbers';
import type { Records } from '../core/records';
import { checkedName } from '../core/station-names';
import { checkLastRowIsWhole, TextFile, type TextFormat, wordsOf } from '../core/text-file';

const HEADING = /^\* ?Year.*(ZDD|HTGC)/m;

/** A row is an epoch, or an interval with a constant value, which is placed at its middle. */
function timeOf(numbers: number[], valueCount: number, line: number): number {
  const startS = timeOfParts(numbers.slice(0, 6), line);
  return numbers.length - valueCount === 6 ? startS : (startS + timeOfParts(numbers.slice(6, 12), line)) / 2;
}

function read(file: TextFile): Records {
  const parts = splitAtEndOfHeader(file);
  checkLastRowIsWhole(file);
  const station = checkedName(labelled(parts, 'STATION').toUpperCase(), 1);
  const rows = parts.rows.filter(([text]) => !text.startsWith('*'));
  if (parts.rows.some(([text]) => text.startsWith('*') && text.includes('HTGC'))) {
    const gradients = new EpochList(['northMm', 'eastMm']);
    for (const [text, line] of rows) {
      const numbers = rowNumbers(wordsOf(text), [10, 16], line);
      const [north, northChange, east, eastChange] = numbers.slice(-4);
      gradients.add(
        station,
        timeOf(numbers, 4, line),
        { northMm: inMm(north + northChange), eastMm: inMm(east + eastChange) },
        line,
      );
    }
    return gradients.records(file);
  }
  const epochs = new EpochList(['ztdMm']);
  const antenna = wordsOf(labelled(parts, 'SITE ANTENNA TYPE')).join(' ');
  let [firstDay, lastDay] = [Infinity, -Infinity];
  for (const [text, line] of rows) {
    const numbers = rowNumbers(wordsOf(text), [9, 15], line);
    const [dry, wet, wetChange] = numbers.slice(-3);
    const timeS = timeOf(numbers, 3, line);
    epochs.add(station, timeS, { ztdMm: inMm(dry + wet + wetChange) }, line);
    firstDay = Math.min(firstDay, Math.floor(timeS / SECONDS_PER_DAY));
    lastDay = Math.max(lastDay, Math.floor((timeS - 1) / SECONDS_PER_DAY), firstDay);
  }
  return { ...epochs.records(file), antennas: antenna ? [{ station, firstDay, lastDay, antenna }] : [] };
}

/** PRIDE PPP-AR's `ztd_` and `htg_` files. */
export const pride: TextFormat = {
  id: 'pride',
  recognises: (file) => /^.{60}STATION/.test(file.head) && HEADING.test(file.bytes.toString('utf8', 0, 2 ** 15)),
  read,
};
