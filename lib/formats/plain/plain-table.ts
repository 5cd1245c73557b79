import { message } from '@/lib/messages/message';
import { CellNumbers } from '../core/cell-numbers';
import { CellTimes } from '../core/cell-times';
import { CsvCursor, DELIMITERS, plainCharacters } from '../core/csv-cursor';
import { FormatError } from '../core/records';
import type { StationNames } from '../core/station-names';
import { cutOff, LineCursor, quoted, type TextFile } from '../core/text-file';

const MAX_TITLE_LINES = 50;
const HASH = 35;
const UNIT = /^[[(]?(|-+|mm|m|h|hpa|°c?|deg(rees?|c)?|c|utc|[ymdhst:/ -]{8,})[\])]?$/i;
const SYNONYMS = new Map([
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['datetime', 'time'],
]);

export type TableKind = 'stations' | 'delays' | 'weather' | 'events' | 'index';

export interface Header {
  kind: TableKind;
  headings: string[];
  delimiter: string;
  line: number;
  /** Where the next line starts. */
  end: number;
}

function headingOf(cell: string): string {
  const heading = plainCharacters(cell)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replaceAll(' ', '_');
  return SYNONYMS.get(heading) ?? heading;
}

/** Generous, so that a table which lacks a column is told so rather than skipped. */
function kindOf(headings: string[]): TableKind | null {
  const count = (...names: string[]): number => names.filter((name) => headings.includes(name)).length;
  const hasLike = (pattern: RegExp): boolean => headings.some((heading) => pattern.test(heading));
  const keys = count('station', 'time', 'date');
  if (count('ztd_mm') || (keys && hasLike(/^(ztd(_\w+)?|sigma_mm|gradient_\w+_mm)$/))) return 'delays';
  if (count('id', 'lat', 'lon', 'ellipsoidal_height_m', 'altitude_m') >= 2) return 'stations';
  if (keys && count('temperature_c', 'sea_level_pressure_hpa', 'pressure_hpa')) return 'weather';
  if (count('index', 'year', 'month', 'value') >= 3) return 'index';
  if (count('station', 'date', 'description') >= 2) return 'events';
  return count('station', 'time') === 2 ? 'delays' : null;
}

function cellsOf(line: Buffer, delimiter: string): string[] {
  const row = new CsvCursor(line, delimiter);
  try {
    return row.next() ? row.texts() : [];
  } catch {
    // A title may hold any quotation marks.
    return [];
  }
}

/** The header of a plain table, below any title lines. */
export function findHeader(bytes: Buffer): Header | null {
  let commentedOut: Header | null = null;
  for (const cursor = new LineCursor(bytes); cursor.line < MAX_TITLE_LINES && cursor.next();) {
    for (const delimiter of DELIMITERS) {
      const headings = cellsOf(bytes.subarray(cursor.start, cursor.end), delimiter).map(headingOf);
      const kind = headings.length > 1 && kindOf(headings);
      if (!kind) continue;
      const header = { kind, headings, delimiter, line: cursor.line, end: Math.min(cursor.nextStart, bytes.length) };
      // NumPy writes the header as a comment; but a comment may also just speak of the columns.
      if (bytes[cursor.start] !== HASH) return header;
      commentedOut = header;
    }
  }
  return commentedOut;
}

/** The rows of a plain table, with cells by heading. */
export class PlainTable {
  readonly row: CsvCursor;
  readonly numbers: CellNumbers;
  readonly times: CellTimes;
  readonly numberColumns: number[];
  readonly ignoredColumns: number[];
  private readonly width: number;
  private rowCount = 0;

  constructor(
    readonly file: TextFile,
    readonly header: Header,
    columns: { texts: string[]; numbers: string[] },
  ) {
    const { headings } = header;
    const known = [...columns.texts, ...columns.numbers];
    const twice = known.find((name) => headings.indexOf(name) !== headings.lastIndexOf(name));
    if (twice) throw new FormatError(message('column-twice', twice), header.line);
    const unknown = headings.filter((heading) => heading && !known.includes(heading));
    if (unknown.length) file.notes.push(message('ignored-columns', unknown.slice(0, 20).map(quoted).join(', ')));
    if (file.guessedEncoding) {
      // Nothing in a table of ours confirms the guess, and Chinese or Korean text passes for Japanese.
      const sample = /[^\s,;"]{0,10}[^\0-\x7f][^\s,;"]{0,10}/.exec(file.bytes.toString('utf8', 0, 2 ** 16))?.[0];
      file.notes.push(message('guessed-encoding', file.guessedEncoding, sample ? quoted(sample) : ''));
    }

    this.width = headings.findLastIndex(Boolean) + 1;
    this.row = new CsvCursor(file.bytes, header.delimiter, header.end, header.line + 1);
    this.numberColumns = columns.numbers.map(this.column);
    this.ignoredColumns = headings.flatMap((heading, column) => (known.includes(heading) ? [] : [column]));
    this.numbers = new CellNumbers(this.row, this.numberColumns);
    this.times = new CellTimes(this.row);
  }

  /** −1 if the table lacks it. */
  readonly column = (heading: string): number => this.header.headings.indexOf(heading);

  /** The first of these columns that the table has. */
  need(...alternatives: string[]): number {
    const column = alternatives.map(this.column).find((column) => column >= 0);
    if (column !== undefined) return column;
    const { kind, line } = this.header;
    throw new FormatError(message('lacks-column', kind, alternatives.join('|')), line);
  }

  next(): boolean {
    const { row } = this;
    while (row.next()) {
      if (this.isComment() || this.isUnitRow() || this.isHeaderAgain()) continue;
      if (row.cellCount !== this.width) this.checkWidth();
      this.rowCount++;
      return true;
    }
    if (this.rowCount === 0) this.file.notes.push(message('header-only'));
    return false;
  }

  private isComment(): boolean {
    const { row } = this;
    return row.bytes[row.starts[0]] === HASH && (row.cellCount < this.width || /^#(\s|$)/.test(row.text(0)));
  }

  private isUnitRow(): boolean {
    return this.rowCount === 0 && this.row.texts().every((cell) => UNIT.test(plainCharacters(cell)));
  }

  /** Tables joined end to end repeat their header. */
  private isHeaderAgain(): boolean {
    const { row, width } = this;
    // A data row has a cell that starts with a digit.
    for (let i = 0; i < row.cellCount; i++) if (!row.isEmpty(i) && row.bytes[row.starts[i]] <= 57) return false;
    const headings = row.texts().map(headingOf);
    if (this.header.headings.slice(0, width).every((heading, i) => heading === headings[i])) return true;
    if (kindOf(headings)) throw new FormatError(message('second-header'), row.line);
    return false;
  }

  private checkWidth(): void {
    const { row, width } = this;

    if (row.cellCount < width) {
      if (!row.isTerminated) throw cutOff(message('last-row-cells', row.cellCount, width), row.line);
      throw new FormatError(message('row-width', row.cellCount, width, false), row.line);
    }
    for (let column = width; column < row.cellCount; column++) {
      if (row.isEmpty(column)) continue;

      throw new FormatError(message('row-width', row.cellCount, width, row.delimiter === ','), row.line);
    }
  }

  text(heading: string): string {
    return this.row.text(this.column(heading));
  }

  number(heading: string): number {
    return this.numbers.at(this.column(heading), heading);
  }

  neededNumber(heading: string): number {
    const value = this.number(heading);
    if (Number.isNaN(value)) throw new FormatError(message('row-lacks', heading), this.row.line);
    return value;
  }

  stationAt(column: number, names: StationNames): number {
    const { row } = this;
    if (row.hasQuotes || row.isEmpty(column)) return names.indexOf(row.text(column), row.line);
    return names.indexAt(row.bytes, row.starts[column], row.ends[column], row.line);
  }
}
