import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { plainCharacters } from '../core/csv-cursor';
import { type EventRecord, FormatError, type Records } from '../core/records';
import { StationNames } from '../core/station-names';
import { quoted } from '../core/text-file';
import { PlainTable } from './plain-table';
import { timeReader } from './row-time';

const MAX_DESCRIPTION_LENGTH = 500;

export function readEvents(table: PlainTable): Records {
  const { row, times, layout } = table;
  const readTime = timeReader(table);
  const names = new StationNames();
  const unknown = table.column('description') < 0 ? layout.ignored.filter((column) => layout.header.cells[column]) : [];

  const events: EventRecord[] = [];
  while (table.next()) {
    // Measurements under a heading that we do not know must not turn every day into an equipment change.
    const measured = unknown.find((column) => /^[-+]?[\d.,]+$/.test(plainCharacters(row.text(column))));
    if (measured !== undefined) {
      throw new FormatError(message('unknown-numbers', quoted(table.nameOf(measured))), layout.header.line);
    }
    events.push({
      station: names.names[table.stationIn(names)],
      day: Math.floor((readTime() + times.zoneS) / SECONDS_PER_DAY),
      description: table
        .text('description')
        .replace(/\p{Cc}+/gu, ' ')
        .trim()
        .slice(0, MAX_DESCRIPTION_LENGTH),
    });
  }
  return { events };
}
