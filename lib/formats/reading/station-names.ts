import { FormatError } from '../records';
import { quoted } from './text-file';

const MAX_NAME_LENGTH = 100;

export function checkedName(name: string, line: number): string {
  if (!name) throw new FormatError('The station is not named.', line);
  if (name.length > MAX_NAME_LENGTH || /[\p{Cc}\ufffd]/u.test(name)) {
    throw new FormatError(`${quoted(name)} is no name: it is damaged or over ${MAX_NAME_LENGTH} characters.`, line);
  }
  return name;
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
      index = this.names.push(checkedName(name, line)) - 1;
      this.indices.set(name, index);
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
