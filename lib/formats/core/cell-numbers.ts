import { message } from '@/lib/messages/message';
import { type CsvCursor, plainCharacters } from './csv-cursor';
import { decimalAt, parseDecimal } from './numbers';
import { FormatError } from './records';
import { quoted } from './text-file';

const MISSING = /^(|-+|na|n\/a|#n\/a|nan|null|none)$/i;
/** `1,067` and `1.067` are a thousand in one country and one in another. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: Record<string, RegExp> = {
  '.': /^[-+]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};

function parseWithMark(text: string, mark: string): number {
  if (GROUPED[mark].test(text))
    return parseDecimal(text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
  return mark === ',' && text.includes('.') ? NaN : parseDecimal(text.replace(mark, '.'));
}

/** Reads a table's numbers. The cells that can be read in one way only say which decimal mark the others have. */
export class CellNumbers {
  private readonly firstRow: CsvCursor;
  private readonly pointIsDecimal: boolean;
  private marks?: string[];

  constructor(
    private readonly row: CsvCursor,
    private readonly numericColumns: number[],
  ) {
    this.firstRow = row.fork();
    const mayHaveCommas = row.delimiter !== ',' && row.bytes.includes(',', row.nextStart);
    this.pointIsDecimal = !mayHaveCommas || !this.decimalMarks().includes(',');
  }

  private decimalMarks(): string[] {
    if (this.marks) return this.marks;
    const marks = new Set<string>();
    for (let count = 0; count < 10_000 && this.firstRow.next(); count++) {
      for (const column of this.numericColumns) {
        const text = plainCharacters(this.firstRow.text(column));
        const possible = ['.', ','].filter((mark) => !Number.isNaN(parseWithMark(text, mark)));
        if (possible.length === 1) marks.add(possible[0]);
      }
    }
    return (this.marks = [...marks]);
  }

  /** NaN for an empty cell. */
  at(column: number, heading: string): number {
    const { row } = this;
    if (row.isEmpty(column)) return NaN;
    const value = this.pointIsDecimal ? decimalAt(row.bytes, row.starts[column], row.ends[column]) : NaN;
    return Number.isNaN(value) ? this.parse(row.text(column), heading) : value;
  }

  parse(cell: string, heading: string): number {
    const text = plainCharacters(cell);
    if (MISSING.test(text)) return NaN;
    let marks = ['.', ','];
    if (EITHER_WAY.test(text) && !(this.pointIsDecimal && text.includes('.'))) {
      marks = this.decimalMarks();
      if (marks.length !== 1) {
        throw new FormatError(message('ambiguous-number', quoted(cell), heading), this.row.line);
      }
    }
    const value = marks.map((mark) => parseWithMark(text, mark)).find((value) => !Number.isNaN(value));
    if (value === undefined) throw new FormatError(message('cell-not-a-number', quoted(cell), heading), this.row.line);
    return value;
  }
}
