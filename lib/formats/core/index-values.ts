import { plainCharacters } from './csv-cursor';
import { isMissingCode } from './quantities';
import { FormatError, type IndexRecord, type ReadOptions, type Records } from './records';
import { quoted, type TextFile } from './text-file';

const KNOWN_INDICES: [name: string, pattern: RegExp][] = [
  ['pdo', /(?<![a-z])pdo(?![a-z])|pacific decadal/],
  ['oni', /(?<![a-z])oni(?![a-z])|oceanic nino/],
  ['nino34', /nin[oa][-_. ]?3[._]?4/],
  ['nino12', /nin[oa][-_. ]?1(\+?2)?(?!\d)/],
  ['nino3', /nin[oa][-_. ]?3(?![._]?4)/],
  ['nino4', /nin[oa][-_. ]?4/],
  ['ao', /(?<![a-z])(ao|arctic oscillation)(?![a-z])/],
];

const fold = (text: string): string => plainCharacters(text).toLowerCase().replaceAll('ñ', 'n');

/** The one well-known index that a title or a file's name speaks of. */
export function indexNamedIn(text: string): string | undefined {
  const folded = fold(text);
  const named = KNOWN_INDICES.filter(([, pattern]) => pattern.test(folded));
  return named.length === 1 ? named[0][0] : undefined;
}

/** `NINO.3` and `Niño 3` are `nino3`; a user's own name is kept, in lower case. */
export function indexId(name: string, line: number): string {
  const id = fold(name);
  if (!id || id.length > 40 || /\p{Cc}/u.test(id))
    throw new FormatError(`${quoted(name)} is no name for an index.`, line);
  return KNOWN_INDICES.find(([, pattern]) => pattern.exec(id)?.[0] === id)?.[0] ?? id;
}

/** For a file whose content does not name its index. */
export function indexOfUnnamed(file: TextFile, options: ReadOptions): string {
  const index = indexNamedIn(file.name) ?? (options.indexName && indexId(options.indexName, 1));
  if (index) return index;
  throw new FormatError(
    'Neither the content nor the file’s name says which index this is. Name it with --index NAME.',
    1,
  );
}

/** Collects monthly values. */
export class IndexValues {
  private readonly values = new Map<string, IndexRecord>();

  constructor(private readonly missingCode?: number) {}

  add(record: IndexRecord, line: number): void {
    const { index, year, month, value } = record;
    if (!Number.isInteger(year) || year < 1000 || year > 2199) throw new FormatError(`${year} is not a year.`, line);
    if (!Number.isInteger(month) || month < 1 || month > 12) throw new FormatError(`${month} is not a month.`, line);
    if (Number.isNaN(value) || value === this.missingCode || isMissingCode(value)) return;
    if (Math.abs(value) > 40 && KNOWN_INDICES.some(([name]) => name === index)) {
      throw new FormatError(`${value} is not a possible value of ${index}.`, line);
    }
    const key = `${year}-${month} ${index}`;
    if ((this.values.get(key)?.value ?? value) !== value) {
      throw new FormatError(`${year}-${month} comes twice for ${quoted(index)}, with different values.`, line);
    }
    this.values.set(key, record);
  }

  records(file: TextFile, credit?: string): Records {
    const indices = [...this.values.values()];
    for (const [index] of KNOWN_INDICES.filter(([name]) => name.startsWith('nino'))) {
      const own = indices.filter((record) => record.index === index);
      if (own.length && own.every(({ value }) => value > 15)) file.notes.push(toAnomalies(own));
    }
    return { indices, ...(credit && { provenance: { credit } }) };
  }
}

/** Sea temperatures would pass for a permanent El Niño. Takes each calendar month's mean off them, and says so. */
function toAnomalies(records: IndexRecord[]): string {
  const years = [...new Set(records.map(({ year }) => year))].sort((a, b) => a - b);
  const base = years.filter((year) => year <= 2020).slice(-30);
  const { index } = records[0];
  if (base.length < 10) {
    throw new FormatError(`The values of ${index} are temperatures, and too few years to make anomalies of them.`, 1);
  }
  for (let month = 1; month <= 12; month++) {
    const ofMonth = records.filter((record) => record.month === month);
    const inBase = ofMonth.filter(({ year }) => base.includes(year));
    const normal = (inBase.length ? inBase : ofMonth).reduce((sum, { value }, _, all) => sum + value / all.length, 0);
    for (const record of ofMonth) record.value = Math.round((record.value - normal) * 1000) / 1000;
  }
  return `The values of ${index} are temperatures. They were turned into anomalies from the monthly means of ${base[0]} to ${base.at(-1)}.`;
}
