import { type Message, message } from '@/lib/messages/message';
import { median } from '@/lib/numeric/statistics';
import { FIELDS, type Mapped, type MappedField, type Mapping, type Unit, unitsOf } from '../core/mapping';
import { FormatError } from '../core/records';
import { quoted } from '../core/text-file';
import type { Header } from './header';
import { headingOf, type Meaning, meaningsOf, unitIn } from './headings';
import { Sample } from './sample';
import { fitsUnit, unitFromValues } from './units';

export type ValueField = Exclude<MappedField, 'time' | 'station'>;

export interface Taken {
  column: number;
  unit?: Unit;
}

/** What a table leaves open, and the mapping that would likely settle it. */
export interface Doubt {
  cause: Message;
  line?: number;
  suggested?: Mapping;
}

export const DELAY_FIELDS = ['ztd', 'pwv', 'gradient_north', 'gradient_east'] as const;
export const WEATHER_FIELDS = ['temperature', 'sea_level_pressure', 'pressure'] as const;
export const POSITION_FIELDS = ['lat', 'lon', 'ellipsoidal_height', 'altitude'] as const;

/** A heading where it is plain to type, and else the column's number. */
export function referenceTo({ cells }: Header, column: number): string {
  const cell = cells[column];
  const isPlain = /^\p{L}[\p{L}\p{N}_. ()-]{0,40}$/u.test(cell) && cells.indexOf(cell) === cells.lastIndexOf(cell);
  return isPlain ? cell : String(column + 1);
}

/** The columns that a mapping names, or null if the table lacks one. */
export function columnsAt({ cells, headings }: Header, reference: string): number[] | null {
  const find = (name: string): number => {
    if (/^\d+$/.test(name) && +name >= 1 && +name <= cells.length) return +name - 1;
    const exact = cells.indexOf(name);
    return exact >= 0 || !headingOf(name) ? exact : headings.indexOf(headingOf(name));
  };
  if (reference === '' || reference === '*') return [];
  const columns = cells.includes(reference) ? [find(reference)] : reference.split('+').map((name) => find(name.trim()));
  return columns.includes(-1) ? null : columns;
}

/** Settles which column holds each number, and in what unit: from the mapping, then the headings, then the values. */
export class ColumnChoice {
  readonly taken: Partial<Record<ValueField, Taken>> = {};
  /** Fields that have a column, but no sure one or no sure unit. */
  readonly doubts = new Map<ValueField, Doubt>();
  readonly meanings: (Meaning | null)[];
  /** Columns that the mapping has claimed. */
  readonly claimed = new Set<number>();

  constructor(
    private readonly header: Header,
    private readonly sample: Sample,
    private readonly map: Mapped[],
  ) {
    for (const { column } of map) for (const at of columnsAt(header, column) ?? []) this.claimed.add(at);
    this.meanings = meaningsOf(header.cells);
  }

  given(field: MappedField): Mapped | undefined {
    return this.map.find((mapped) => mapped.field === field);
  }

  /** The free columns headed as this, the best first. */
  headed(field: Meaning['field']): number[] {
    const { meanings } = this;
    const columns = [...meanings.keys()].filter(
      (column) => meanings[column]?.field === field && !this.claimed.has(column),
    );
    return columns.sort((a, b) => meanings[a]!.rank - meanings[b]!.rank);
  }

  isOwn(column: number): boolean {
    return this.meanings[column]?.rank === 0;
  }

  choose(field: ValueField): void {
    const given = this.given(field);
    if (given) {
      const [column, second] = columnsAt(this.header, given.column) ?? [];
      if (second !== undefined) this.doubts.set(field, { cause: message('one-column-only', field) });
      else if (column !== undefined) this.settleUnit(field, column, given.unit);
      return;
    }
    const [column, second] = this.headed(field);
    if (column === undefined) return;
    const meaning = this.meanings[column]!;
    if (second !== undefined && this.meanings[second]!.rank === meaning.rank) {
      if (meaning.rank === 0) throw new FormatError(message('column-twice', FIELDS[field].heading), this.header.line);
      if (meaning.isVague) return;
      const cause = message('two-columns-for', field, this.nameOf(column), this.nameOf(second));
      return void this.doubts.set(field, { cause, suggested: this.suggestion(field, column, meaning.unit) });
    }
    // The reader checks our own columns, row by row.
    if (meaning.rank === 0) this.taken[field] = { column, unit: meaning.unit };
    else if (this.sample.values(column).length > 0 || this.sample.first.length === 0 || field === 'ztd')
      this.settleUnit(field, column);
  }

  suggestion(field: ValueField, column: number, unit?: Unit): Mapping {
    unit ??= unitFromValues(field, this.sample.values(column))?.unit;
    return { map: [{ field, column: referenceTo(this.header, column), unit }] };
  }

  nameOf(column: number): string {
    return this.header.cells[column] ? quoted(this.header.cells[column]) : String(column + 1);
  }

  private settleUnit(field: ValueField, column: number, givenUnit?: Unit): void {
    const meaning = this.meanings[column];
    const headed = [
      meaning?.field === field ? meaning.unit : unitIn(this.header.headings[column].replace(/^.*_|^.*$/, '')),
      this.sample.units[column],
    ];
    const stated = givenUnit ?? headed.find((unit) => unit && unitsOf(field).includes(unit));
    const values = this.sample.values(column);
    const seen = unitFromValues(field, values);
    const [name, typical] = [this.nameOf(column), +median(values).toPrecision(5)];
    const doubt = (cause: Message): void => {
      this.doubts.set(field, {
        cause,
        line: this.sample.firstLine,
        suggested: seen ? this.suggestion(field, column) : undefined,
      });
    };
    if (stated ? fitsUnit(field, stated, values) : seen?.isPlain) {
      // Degrees and radians are told apart for both coordinates at once.
      this.taken[field] = { column, unit: stated ?? (seen?.unit === 'deg' ? undefined : seen?.unit) };
    } else if (field === 'ztd' && !stated && (seen?.unit === 'cm' || (!seen && typical > 0 && typical < 500))) {
      doubt(message('total-or-wet', name, typical));
    } else if (stated || !seen) {
      if (!meaning?.isVague || this.given(field)) doubt(message('values-unlike', name, typical, field, stated ?? ''));
    } else {
      doubt(message('unit-unknown', name, unitsOf(field).join(', ')));
    }
  }
}
