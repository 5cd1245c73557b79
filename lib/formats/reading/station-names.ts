import { FormatError } from '../records';
import { plainCharacters } from './csv-cursor';
import { quoted } from './text-file';

const MAX_NAME_LENGTH = 100;

export function checkedName(name: string, line: number): string {
  if (!name) throw new FormatError('The station is not named.', line);
  if (name.length > MAX_NAME_LENGTH || /[\p{Cc}\ufffd]/u.test(name)) {
    throw new FormatError(`${quoted(name)} is no name: it is damaged or over ${MAX_NAME_LENGTH} characters.`, line);
  }
  return name;
}

/** An id as it was before a spreadsheet or pandas took it for a number, or a user guarded it against that. */
export function plainId(cell: string, line: number): string {
  const name = checkedName(cell, line);
  const plain = plainCharacters(name);
  const guarded = /^(?:="(\w+)"|'(\d\w*)|(\d+)[.,]00?)$/.exec(plain);
  if (guarded) return guarded[1] ?? guarded[2] ?? guarded[3];
  if (/^[1-9]\d\d?[,. '’]\d{3}$/.test(plain)) return plain.replace(/\D/, '');
  return /^\w+$/.test(plain) ? plain : name;
}

/** Numbers the stations of a file in the order in which they come. */
export class StationNames {
  readonly names: string[] = [];
  private readonly indices = new Map<string, number>();
  private lastStart = 0;
  private lastLength = -1;
  private lastIndex = -1;

  indexOf(name: string, line: number): number {
    let index = this.indices.get(name);
    if (index === undefined) {
      const id = plainId(name, line);
      index = this.indices.get(id) ?? this.names.push(id) - 1;
      this.indices.set(name, index).set(id, index);
    }
    return index;
  }

  /** For names in one file's bytes. Rows mostly repeat the name before, and then no string is made. */
  indexAt(bytes: Buffer, start: number, end: number, line: number): number {
    let same = end - start === this.lastLength;
    for (let at = start, before = this.lastStart; same && at < end;) same = bytes[at++] === bytes[before++];
    if (!same) {
      this.lastIndex = this.indexOf(bytes.toString('utf8', start, end).trim(), line);
      this.lastStart = start;
      this.lastLength = end - start;
    }
    return this.lastIndex;
  }
}
