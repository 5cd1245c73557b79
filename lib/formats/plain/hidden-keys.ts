import { message } from '@/lib/messages/message';
import type { CsvCursor } from '../core/csv-cursor';
import { FormatError } from '../core/records';
import { quoted } from '../core/text-file';
import type { PlainTable } from './plain-table';

/** Headings of a column that only numbers the rows. */
const ROW_NUMBER = /^(|unnamed_\d+|index|row|no|id)$/;
const MEASUREMENT = /^[-+]?\d*[.,]\d+(e[-+]?\d+)?$/i;

/**
 * Finds rows that seem to be repeats only because a column that we ignore, such as `minute_of_day` or `solution`,
 * tells them apart. The rule for repeats would keep the smallest of their values.
 */
export class HiddenKeys {
  private readonly columns: number[];
  private readonly firstRow: CsvCursor;
  /** Station, time, line, and whether the time had a clock, for each row. */
  private readonly rows: number[] = [];
  private readonly lastTimes: number[] = [];
  private mayRepeat = false;

  constructor(private readonly table: PlainTable) {
    const { headings } = table.layout.header;
    this.columns = table.layout.ignored.filter(
      (column) => !headings.some(Boolean) || !ROW_NUMBER.test(headings[column]),
    );
    this.firstRow = table.row.fork();
  }

  add(station: number, time: number, hasClock: boolean): void {
    if (this.columns.length === 0) return;
    this.mayRepeat ||= time <= this.lastTimes[station];
    this.lastTimes[station] = time;
    this.rows.push(station, time, this.table.row.line, Number(hasClock));
  }

  check(): void {
    if (!this.mayRepeat) return;
    const { rows, table, firstRow: row } = this;
    const seen = new Map<string, { line: number; values: string[]; ignored: string[] }>();
    for (let i = 0; i < rows.length; i += 4) {
      const [station, time, line, hasClock] = rows.slice(i, i + 4);
      while (row.line < line) row.next();
      const [values, ignored] = [table.numberColumns, this.columns].map((columns) => columns.map((c) => row.text(c)));
      const key = `${station} ${time} ${hasClock}`;
      const earlier = seen.get(key);
      if (!earlier) {
        seen.set(key, { line, values, ignored });
        continue;
      }
      if (values.every((text, k) => !text || !earlier.values[k] || text === earlier.values[k])) continue;
      // Where daily solutions overlap, their other estimates differ too. Beside a bare date, a fraction may be an hour.
      const isKey = (text: string, k: number): boolean =>
        text !== earlier.ignored[k] && !(hasClock && [text, earlier.ignored[k]].some((cell) => MEASUREMENT.test(cell)));
      const column = this.columns[ignored.findIndex(isKey)];
      if (column === undefined) continue;
      throw new FormatError(message('told-apart-by-ignored', quoted(table.nameOf(column)), earlier.line), line);
    }
  }
}
