import { message } from '@/lib/messages/message';
import { checkedShape, gsiModelNamedIn, modelOfFileName, readHeightsM, reverseRows } from '../core/grids';
import { numberIn } from '../core/numbers';
import { FormatError, type Records } from '../core/records';
import { cutOff, LineCursor, quoted, type TextFile, type TextFormat } from '../core/text-file';

const METRES_PER_FOOT = 0.3048;
/** The entries that decide whether we can use a grid, and what they must say. */
const USABLE: Record<string, RegExp> = {
  'data type': /geoid/i,
  'data units': /^(met(er|re)s|feet)$/i,
  'data format': /^grid$/i,
  'data ordering': /^N-to-S, ?W-to-E$/i,
  'coord type': /^geodetic$/i,
};

class Header {
  private readonly entries = new Map<string, { value: string; line: number }>();
  readonly endLine: number;
  readonly end: number;

  constructor(file: TextFile) {
    const cursor = new LineCursor(file.bytes);
    while (cursor.next() && !cursor.text().startsWith('begin_of_head'));
    do {
      if (!cursor.next()) throw cutOff(message('no-end-marker', 'end_of_head'), cursor.line);
      const parts = /^([^:=]+)[:=](.*)$/.exec(cursor.text());
      const value = parts?.[2].trim();
      if (parts && value && value !== '---')
        this.entries.set(parts[1].trim().toLowerCase(), { value, line: cursor.line });
    } while (!cursor.text().startsWith('end_of_head'));
    this.endLine = cursor.line;
    this.end = cursor.end;

    for (const [key, usable] of Object.entries(USABLE)) {
      const entry = this.entries.get(key);
      if (entry && !usable.test(entry.value)) {
        throw new FormatError(message('isg-unusable', key, quoted(entry.value)), entry.line);
      }
    }
  }

  text(key: string): string | undefined {
    return this.entries.get(key)?.value;
  }

  /** Angles may be in degrees, minutes and seconds. */
  number(key: string): number {
    const entry = this.entries.get(key);
    if (!entry) throw new FormatError(message('isg-lacks', key), this.endLine);
    const parts = /^(-?)(\d+)[^\d.]{1,3}(\d+)['′] ?(\d+(?:\.\d*)?)/.exec(entry.value);
    if (!parts) return numberIn(entry.value, message('named-field', key), entry.line);
    return (parts[1] ? -1 : 1) * (+parts[2] + +parts[3] / 60 + +parts[4] / 3600);
  }

  /** Limits are the outer nodes in some files and the outer cells' edges in others: the count tells which. */
  axis(name: string, countKey: string): [first: number, step: number, count: number] {
    const [min, max, delta, count] = [`${name} min`, `${name} max`, `delta ${name}`, countKey].map((key) =>
      this.number(key),
    );
    const steps = Math.round((max - min) / delta);
    if (steps !== count && steps !== count - 1) {
      throw new FormatError(message('isg-limits', name, count, countKey), this.endLine);
    }
    const step = (max - min) / steps;
    return [steps === count ? min + step / 2 : min, step, count];
  }
}

function read(file: TextFile): Records {
  const header = new Header(file);
  const model = header.text('model name')?.slice(0, 60) ?? modelOfFileName(file.name);
  if (/^hrefconv/i.test(model)) {
    throw new FormatError(message('datum-correction'), header.endLine);
  }
  const [southLat, latStep, rowCount] = header.axis('lat', 'nrows');
  const [westLon, lonStep, columnCount] = header.axis('lon', 'ncols');
  const shape = checkedShape({ southLat, westLon, latStep, lonStep, rowCount, columnCount }, header.endLine);
  const noData = header.text('nodata') ? header.number('nodata') : NaN;
  const unitM = header.text('data units')?.toLowerCase() === 'feet' ? METRES_PER_FOOT : 1;
  const heightsM = reverseRows(readHeightsM(file, header.end, shape, noData, unitM), shape);
  return { geoid: { model, ...shape, heightsM }, provenance: gsiModelNamedIn(model) ? { credit: 'GSI' } : {} };
}

export const isgGeoid: TextFormat = {
  id: 'isg-geoid',
  // Any amount of prose may come first.
  recognises: ({ bytes }) => /^begin_of_head/m.test(bytes.toString('latin1', 0, 2 ** 15)),
  read,
};
