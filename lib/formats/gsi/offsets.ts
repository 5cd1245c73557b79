import { message } from '@/lib/messages/message';
import { dayIn } from '../core/calendar';
import { CsvCursor } from '../core/csv-cursor';
import { type EventRecord, FormatError, type Records } from '../core/records';
import { checkedName } from '../core/station-names';
import type { TextFile, TextFormat } from '../core/text-file';

const CELLS_IN_ROW = 9;
const ROW = /^ *\w{4,7} *, *\d{4}\/\d\d?\/\d\d? *(, *[-+]?[\d.]+(e[-+]?\d+)? *){6},/i;

function recognises(file: TextFile): boolean {
  for (const [text] of file.lines()) if (!text.startsWith('#')) return ROW.test(text);
  return false;
}

function read(file: TextFile): Records {
  const events: EventRecord[] = [];
  for (const [text, line] of file.lines()) {
    if (text.startsWith('#')) continue;
    const row = new CsvCursor(Buffer.from(text), ',', 0, line);
    if (!row.next()) continue;
    if (row.cellCount < CELLS_IN_ROW) throw new FormatError(message('offset-row-short'), line);
    const [site, date, code] = [0, 1, 8].map((column) => row.text(column));
    // These rows only say that a station has no offset.
    if (date.startsWith('0001/') || code === 'Z') continue;
    const description = code ? `GSI maintenance, code ${code.slice(0, 20)}` : 'GSI maintenance';
    events.push({ station: checkedName(site, line), day: dayIn(date, line), description });
  }
  return { events, provenance: { credit: 'GSI' } };
}

export const gsiOffsets: TextFormat = { id: 'gsi-offsets', recognises, read };
