import { message } from '@/lib/messages/message';
import { fullYear, timeOfParts } from '../core/calendar';
import { EpochList, stationFromUser } from '../core/epoch-list';
import { labelled, splitAtEndOfHeader } from '../core/labelled-header';
import { numberIn } from '../core/numbers';
import { ForeignFile, FormatError, type ReadOptions, type Records } from '../core/records';
import { checkLastRowIsWhole, cutOff, quoted, TextFile, type TextFormat, wordsOf } from '../core/text-file';

const VALUE_WIDTH = 7;
const VALUES_ON_FIRST_LINE = 8;
const VALUES_ON_NEXT_LINES = 10;

/** The marker's name is free text, but a file's standard name starts with the id. */
function stationOf(file: TextFile, marker: string, options: ReadOptions): string {
  const id =
    /^\w{4}(\d\d[a-z]{3})?(?!\w)/i.exec(marker)?.[0] ??
    /^(\w{4}(?=\d{3}\w(\d\d)?\.\d\dm)|\w{4}\d\d[a-z]{3}(?=_))/i.exec(file.name)?.[0];
  return id?.toUpperCase() ?? stationFromUser(file, options);
}

/** Words where they are as many as the values, since writers miss the columns. Else the columns show which are blank. */
function cellsOf(text: string, count: number): string[] {
  const words = text.trim() ? wordsOf(text) : [];
  if (words.length === count) return words;
  return Array.from({ length: count }, (_, i) => text.slice(i * VALUE_WIDTH, (i + 1) * VALUE_WIDTH).trim());
}

function read(file: TextFile, options: ReadOptions): Records {
  const parts = splitAtEndOfHeader(file);
  checkLastRowIsWhole(file);
  const station = stationOf(file, labelled(parts, 'MARKER NAME'), options);
  const typeLines = parts.header.filter(({ label }) => label === '# / TYPES OF OBSERV');
  const [count, ...types] = typeLines.flatMap(({ text }) => wordsOf(text));
  if (Number(count) !== types.length) throw new FormatError(message('rinex-types'), typeLines[0]?.line ?? 1);
  if (!types.includes('PR') && !types.includes('TD'))
    throw new ForeignFile(message('rinex-no-weather'), typeLines[0].line);

  const readings = new EpochList(['pressureHpa', 'temperatureC']);
  const { rows } = parts;
  for (let at = 0; at < rows.length;) {
    const [text, line] = rows[at++];
    const time = /^ *(\d{1,4})((?: +\d\d?){5})(?![\d.])/.exec(text);
    if (!time) throw new FormatError(message('not-a-date-and-time', quoted(text)), line);
    const cells = cellsOf(text.slice(time[0].length), Math.min(types.length, VALUES_ON_FIRST_LINE));
    while (cells.length < types.length) {
      if (at === rows.length) throw cutOff(message('last-row-short'), line);
      cells.push(...cellsOf(rows[at++][0].slice(4), Math.min(types.length - cells.length, VALUES_ON_NEXT_LINES)));
    }
    const [pressureHpa, temperatureC] = ['PR', 'TD'].map((type) => {
      const cell = cells[types.indexOf(type)];
      const value = cell ? numberIn(cell, message('named-field', type), line) : NaN;
      return value <= -99 ? NaN : value;
    });
    const year = +time[1] < 100 ? fullYear(+time[1]) : +time[1];
    readings.add(
      station,
      timeOfParts([year, ...wordsOf(time[2]).map(Number)], line),
      { pressureHpa, temperatureC },
      line,
    );
  }
  if (!readings.hasRows) file.notes.push(message('header-only'));
  if (types.includes('PR')) file.notes.push(message('barometer-height'));
  return { readings: [readings.rows()], dropped: readings.dropped };
}

export const rinexMet: TextFormat = {
  id: 'rinex-met',
  recognises: (file) => /^ *\d(\.\d+)? +M.{0,50}RINEX VERSION \/ TYPE/.test(file.head),
  read,
};
