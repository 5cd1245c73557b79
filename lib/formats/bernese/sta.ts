import { message } from '@/lib/messages/message';
import { dayIn } from '../core/calendar';
import { type EventRecord, FormatError, type Records } from '../core/records';
import { checkedName } from '../core/station-names';
import { cutOff, type TextFile, type TextFormat, wordsOf } from '../core/text-file';

interface Period {
  station: string;
  /** As written, which sorts by time. Blank is the beginning of time. */
  from: string;
  antenna: string;
  serial: string;
  line: number;
}

/** Versions differ in their columns, so take them from the heading. */
function rowReader(heading: string, headingLine: number): (text: string, line: number) => Period {
  const [nameAt, flagAt, antennaAt, serialAt] = ['STATION NAME', 'FLG', 'ANTENNA TYPE', 'ANTENNA SERIAL'].map((title) =>
    heading.indexOf(title),
  );
  if (nameAt < 0 || flagAt < 0 || antennaAt < 0) {
    throw new FormatError(message('sta-heading'), headingLine);
  }
  return (text, line) => {
    const field = (at: number, width: number): string => (at < 0 ? '' : wordsOf(text.slice(at, at + width)).join(' '));
    if (text.length < antennaAt + 20) throw new FormatError(message('sta-row-short'), line);
    return {
      station: checkedName(field(nameAt, 16), line),
      from: field(flagAt + 5, 19),
      antenna: field(antennaAt, 20).replace(/ NONE$/, ''),
      serial: field(serialAt, 20).replace(/^(9{6}|[-0]*)$|^0+/, ''),
      line,
    };
  };
}

function changeBetween(before: Period, after: Period): string | undefined {
  if (before.antenna !== after.antenna) return `Antenna ${before.antenna} to ${after.antenna}`;
  const isAnother = before.serial && after.serial && before.serial !== after.serial;
  return isAnother ? `Antenna ${after.antenna} replaced by another of its type` : undefined;
}

function read(file: TextFile): Records {
  const periods: Period[] = [];
  let type = 0;
  let readRow: ReturnType<typeof rowReader> | undefined;
  for (const [text, line] of file.lines()) {
    const title = /^TYPE (\d{3}):/.exec(text);
    if (title) type = +title[1];
    else if (type !== 2 || /^(---|\*\*\*)/.test(text)) continue;
    else if (readRow) periods.push(readRow(text, line));
    else readRow = rowReader(text, line);
  }
  if (type < 3) throw cutOff(message('ends-before', 'TYPE 003'), file.lastLineNumber);

  const latest = new Map<string, Period>();
  const events: EventRecord[] = [];
  for (const period of periods.filter(({ antenna }) => antenna).sort((a, b) => a.from.localeCompare(b.from))) {
    const before = latest.get(period.station);
    const description = before && changeBetween(before, period);
    if (description) events.push({ station: period.station, day: dayIn(period.from, period.line), description });
    latest.set(period.station, period);
  }
  return { events };
}

export const berneseSta: TextFormat = {
  id: 'bernese-sta',
  recognises: ({ head }) => /^TYPE 00(1: RENAMING OF STATIONS|2: STATION INFORMATION)/m.test(head),
  read,
};
