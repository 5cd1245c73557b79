import { message } from '@/lib/messages/message';
import { CR, LF } from './encoding';
import { FormatError } from './records';
import { MAX_LINE_BYTES } from './text-file';

const [TAB, SPACE, QUOTE] = [9, 32, 34];
/** Any run of spaces and tabs. */
export const BLANKS = ' ';
export const DELIMITERS = [',', '\t', ';', '|'];

/** Walks over the rows of delimited text. Cells stay in the bytes until asked for, and rows know their line. */
export class CsvCursor {
  line = 0;
  cellCount = 0;
  /** Each cell's bytes, within its quotes and without spaces around it. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  hasQuotes = false;
  /** False for a last row with no line end after it. */
  isTerminated = true;
  /** Between blanks, this cell and the next are one: a date and its time of day under one heading. */
  joinedColumn = -1;
  private readonly delimiterByte: number;

  constructor(
    readonly bytes: Buffer,
    readonly delimiter: string,
    public nextStart: number = 0,
    public nextLine: number = 1,
  ) {
    this.delimiterByte = delimiter.charCodeAt(0);
  }

  /** Moves to the next row that holds anything. */
  next(): boolean {
    while (this.nextStart < this.bytes.length)
      if (this.delimiter === BLANKS ? this.readWords() : this.readRow()) return true;
    return false;
  }

  private readRow(): boolean {
    const { bytes, delimiterByte, starts, ends } = this;
    const { length } = bytes;
    let at = this.nextStart;
    let count = 0;
    let isFilled = false;
    this.line = this.nextLine++;
    this.hasQuotes = false;
    do {
      while (at < length && bytes[at] === SPACE) at++;
      let start = at;
      let end = -1;
      if (at < length && bytes[at] === QUOTE) {
        end = this.closingQuote(++start);
        at = end + 1;
        while (bytes[at] === SPACE || bytes[at] === CR) at++;
        if (at < length && bytes[at] !== delimiterByte && bytes[at] !== LF) {
          throw new FormatError(message('text-after-quote'), this.line);
        }
      }
      while (at < length && bytes[at] !== delimiterByte && bytes[at] !== LF) at++;
      if (end < 0) end = at;
      while (end > start && (bytes[end - 1] === SPACE || bytes[end - 1] === CR)) end--;
      starts[count] = start;
      ends[count++] = end;
      if (end > start) isFilled = true;
    } while (at < length && bytes[at++] === delimiterByte);
    this.isTerminated = bytes[at - 1] === LF;
    this.cellCount = count;
    this.nextStart = at;
    return isFilled && (count > 1 || this.text(0) !== '');
  }

  private readWords(): boolean {
    const { bytes, starts, ends } = this;
    const isBlank = (at: number): boolean => bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === CR;
    let [at, count, isJoined] = [this.nextStart, 0, false];
    this.line = this.nextLine++;
    this.hasQuotes = false;
    for (;;) {
      while (isBlank(at)) at++;
      if (at >= bytes.length || bytes[at] === LF) break;
      const isQuoted = bytes[at] === QUOTE;
      const start = isQuoted ? at + 1 : at;
      if (isQuoted) at = this.closingQuote(start);
      else while (at < bytes.length && bytes[at] !== LF && !isBlank(at)) at++;
      if (count > 0 && count === this.joinedColumn + 1 && !isJoined) isJoined = true;
      else starts[count++] = start;
      ends[count - 1] = isQuoted ? at++ : at;
    }
    this.isTerminated = bytes[at] === LF;
    this.cellCount = count;
    this.nextStart = at + 1;
    return count > 0;
  }

  private closingQuote(from: number): number {
    const { bytes } = this;
    const limit = Math.min(bytes.length, from + MAX_LINE_BYTES);
    this.hasQuotes = true;
    for (let at = from; at < limit; at++) {
      if (bytes[at] === LF) this.nextLine++;
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    throw new FormatError(message('unclosed-quote'), this.line);
  }

  /** Column −1 stands for one that the table lacks. */
  isEmpty(column: number): boolean {
    return column < 0 || column >= this.cellCount || this.starts[column] === this.ends[column];
  }

  text(column: number): string {
    if (this.isEmpty(column)) return '';
    const text = this.bytes.toString('utf8', this.starts[column], this.ends[column]).trim();
    return this.hasQuotes ? text.replaceAll('""', '"') : text;
  }

  texts(): string[] {
    return Array.from({ length: this.cellCount }, (_, column) => this.text(column));
  }

  /** A second cursor, before the same next row. */
  fork(): CsvCursor {
    const { joinedColumn } = this;
    return Object.assign(new CsvCursor(this.bytes, this.delimiter, this.nextStart, this.nextLine), { joinedColumn });
  }
}

/** Full-width digits, odd minus signs and invisible characters, as plain ones. */
export function plainCharacters(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\p{Cf}/gu, '')
    .trim();
}
