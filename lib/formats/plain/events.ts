import { message } from '@/lib/messages/message';
import { plainCharacters } from '../core/csv-cursor';
import { type EventRecord, FormatError, type Records } from '../core/records';
import { plainId } from '../core/station-names';
import { quoted, type TextFile } from '../core/text-file';
import { type Header, PlainTable } from './plain-table';

const MAX_DESCRIPTION_LENGTH = 500;

export function readEvents(file: TextFile, header: Header): Records {
  const known = ['station', 'date', 'description'];
  const table = new PlainTable(file, header, { texts: known, numbers: [] });
  const { row } = table;
  const [stationColumn, dateColumn] = [table.need('station'), table.need('date')];
  const unknown =
    table.column('description') < 0 ? header.headings.filter((name) => name && !known.includes(name)) : [];

  const events: EventRecord[] = [];
  while (table.next()) {
    // Measurements under a heading that we do not know must not turn every day into an equipment change.
    const measured = unknown.find((heading) => /^[-+]?[\d.,]+$/.test(plainCharacters(table.text(heading))));
    if (measured) {
      throw new FormatError(message('unknown-numbers', quoted(measured)), header.line);
    }
    events.push({
      station: plainId(row.text(stationColumn), row.line),
      day: table.times.dayAt(dateColumn),
      description: table
        .text('description')
        .replace(/\p{Cc}+/gu, ' ')
        .trim()
        .slice(0, MAX_DESCRIPTION_LENGTH),
    });
  }
  return { events };
}
