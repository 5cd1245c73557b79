import { message, type Message } from '@/lib/messages/message';
import { berneseCrd } from './bernese/crd';
import { berneseSta } from './bernese/sta';
import { berneseTrp } from './bernese/trp';
import { FormatError, type ReadOptions, type Records } from './core/records';
import { quoted, TextFile, type TextFormat } from './core/text-file';
import { isgGeoid } from './geoid/isg';
import { gsiClusters } from './gsi/clusters';
import { gsiGeoid } from './gsi/geoid';
import { gsiOffsets } from './gsi/offsets';
import { gsiPos } from './gsi/pos';
import { climateIndex } from './indices/monthly-index';
import { jmaAmedas } from './jma/amedas';
import { jmaDownload } from './jma/download';
import { jmaSmaster } from './jma/smaster';
import { nglStations, nglSteps } from './ngl/lists';
import { mergeRecords } from './plain/merge-sheets';
import { plainTables } from './plain/tables';
import { sinexTro } from './sinex/sinex-tro';

export { repeatedHeadLength } from './plain/tables';
export { MAX_LINE_BYTES } from './core/text-file';

/** Tried in this order: first the format that comes by the thousand, last those with the vaguest marks. */
const TEXT_FORMATS: TextFormat[] = [
  berneseTrp,
  sinexTro,
  berneseCrd,
  berneseSta,
  gsiPos,
  gsiClusters,
  gsiOffsets,
  gsiGeoid,
  isgGeoid,
  nglStations,
  nglSteps,
  jmaSmaster,
  jmaAmedas,
  jmaDownload,
  ...plainTables,
  climateIndex,
];

const TIFF_MARKS = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];
const ZIP_MARK = 'PK\x03\x04';
const OLD_OFFICE_MARK = '\xd0\xcf\x11\xe0';

export interface FileRecords {
  format: string;
  records: Records;
}

function readText(file: TextFile, options: ReadOptions): FileRecords | null {
  const format = TEXT_FORMATS.find((format) => format.recognises(file));
  if (!format) return null;
  const records = format.read(file, options);
  const dialect = format.dialect?.(file);
  const id = dialect ? `${format.id}/${dialect}` : format.id;
  return { format: id, records: file.notes.length ? { ...records, notes: file.notes } : records };
}

async function readWorkbook(name: string, bytes: Uint8Array, options: ReadOptions): Promise<FileRecords | null> {
  const { sheetsAsCsv } = await import('./plain/workbook');
  const tables: FileRecords[] = [];
  const notes: Message[] = [];
  for (const { sheet, csv } of (await sheetsAsCsv(bytes)) ?? []) {
    try {
      const table = readText(new TextFile(name, Buffer.from(csv)), options);
      if (table) tables.push(table);
      else if (csv) notes.push(message('skipped-sheet', quoted(sheet)));
    } catch (error) {
      throw error instanceof FormatError
        ? new FormatError(message('in-sheet', quoted(sheet), error.coded), error.line)
        : error;
    }
  }
  if (tables.length === 0) return null;
  // The format decides whose account of a station counts most, so the stations' sheet gives it.
  const { format } = tables.find(({ records }) => records.stations) ?? tables[0];
  return { format, records: mergeRecords([...tables.map(({ records }) => records), { notes }]) };
}

/**
 * Recognises a file by its content and reads it. Null if it is in none of our formats; a `FormatError` if it is, but bad.
 * `name` is the base name, without `.gz`.
 */
export async function readRecords(
  file: { name: string; bytes: Uint8Array },
  options: ReadOptions = {},
): Promise<FileRecords | null> {
  // Documents and scripts quote the formats that they speak of.
  if (/^readme\b|\.(md|rst|py|r|m|sh|ipynb)$/i.test(file.name)) return null;
  const mark = String.fromCharCode(...file.bytes.subarray(0, 4));
  if (mark === ZIP_MARK) return readWorkbook(file.name, file.bytes, options);
  if (mark === OLD_OFFICE_MARK && /\.xlsx?$/i.test(file.name)) {
    throw new FormatError(message('old-workbook'));
  }
  if (TIFF_MARKS.includes(mark)) {
    const { readGeoTiff } = await import('./geoid/geotiff');
    const records = await readGeoTiff(file.name, file.bytes);
    return records && { format: 'geotiff-geoid', records };
  }
  const text = TextFile.decode(file.name, file.bytes);
  return text && readText(text, options);
}
