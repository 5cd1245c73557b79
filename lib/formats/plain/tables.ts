import { asBuffer, utf16Of } from '../core/encoding';
import type { ReadOptions, Records } from '../core/records';
import type { TextFile, TextFormat } from '../core/text-file';
import { readDelays } from './delays';
import { readEvents } from './events';
import { readIndex } from './index-table';
import { findHeader, type Header, type TableKind } from './plain-table';
import { TIME_HEADINGS } from './row-time';
import { readStations } from './stations';
import { readWeather } from './weather';

const READERS: Record<TableKind, (file: TextFile, header: Header, options: ReadOptions) => Records> = {
  delays: readDelays,
  weather: readWeather,
  stations: readStations,
  events: readEvents,
  index: readIndex,
};

const headers = new WeakMap<TextFile, Header | null>();

function headerOf(file: TextFile): Header | null {
  if (!headers.has(file)) headers.set(file, findHeader(file.bytes));
  return headers.get(file) ?? null;
}

export const plainTables: TextFormat[] = Object.entries(READERS).map(([kind, read]) => ({
  id: `plain-${kind}`,
  recognises: (file) => headerOf(file)?.kind === kind,
  read: (file, options) => read(file, headerOf(file)!, options),
}));

/**
 * For a plain table of delays or daily weather in an ASCII-compatible encoding: its length up to and including the header line.
 * That head, put before any run of whole lines, is a table of its own.
 */
export function repeatedHeadLength(bytes: Uint8Array): number | null {
  const head = asBuffer(bytes).subarray(0, 2 ** 16);
  const header = utf16Of(bytes) ? null : findHeader(head);
  if (header?.kind !== 'weather') return header?.kind === 'delays' ? header.end : null;
  // Readings within a day are averaged as they are read, so a cut must not part them.
  const hasClockColumn = header.headings.some((heading) => heading !== 'date' && TIME_HEADINGS.includes(heading));
  return hasClockColumn || /\d(:\d|時|T\d)|\d{8} \d/.test(head.toString('utf8', header.end)) ? null : header.end;
}
