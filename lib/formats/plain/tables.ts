import { asBuffer, utf16Of } from '../core/encoding';
import type { ReadOptions, Records } from '../core/records';
import type { TextFile, TextFormat } from '../core/text-file';
import { readDelays } from './delays';
import { readEvents } from './events';
import { readIndex } from './index-table';
import { findHeader, type Header, type TableKind } from './plain-table';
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
 * For a plain delays or weather table in an ASCII-compatible encoding: its length up to and including the header line.
 * That head, put before any run of whole lines, is a table of its own.
 */
export function repeatedHeadLength(bytes: Uint8Array): number | null {
  const header = utf16Of(bytes) ? null : findHeader(asBuffer(bytes).subarray(0, 2 ** 16));
  return header?.kind === 'delays' || header?.kind === 'weather' ? header.end : null;
}
