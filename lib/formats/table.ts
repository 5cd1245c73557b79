import { berneseCrd } from './bernese-crd';
import { berneseTrp } from './bernese-trp';
import { plainTables } from './plain/tables';
import { TextFile, type TextFormat } from './reading/text-file';
import type { ReadOptions, Records } from './records';

export { repeatedHeadLength } from './plain/tables';
export { MAX_LINE_BYTES } from './reading/text-file';

/** Tried in this order: first the format that comes by the thousand, last those with the vaguest marks. */
const TEXT_FORMATS: TextFormat[] = [berneseTrp, berneseCrd, ...plainTables];

export interface FileRecords {
  format: string;
  records: Records;
}

function readText(file: TextFile, options: ReadOptions): FileRecords | null {
  const format = TEXT_FORMATS.find((format) => format.recognises(file));
  if (!format) return null;
  const records = format.read(file, options);
  return { format: format.id, records: file.notes.length ? { ...records, notes: file.notes } : records };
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
  const text = TextFile.decode(file.name, file.bytes);
  return text && readText(text, options);
}
