import { message } from '@/lib/messages/message';
import { timeOfParts } from '../core/calendar';
import { headingsIn, NamedColumns } from '../core/named-columns';
import { FormatError } from '../core/records';
import { cutOff, type TextFile } from '../core/text-file';
import { conversionOf, ELEMENT_NAMES } from './elements';
import type { Grid } from './sampling';

/** The time series of one node, as Copernicus gives it. */
export function isEra5Point(head: string): boolean {
  const headings = headingsIn({ head });
  const hasElement = ELEMENT_NAMES.some((name) => headings.includes(name.toUpperCase()));
  return hasElement && ['VALID_TIME', 'LATITUDE', 'LONGITUDE'].every((heading) => headings.includes(heading));
}

/** A grid of one node for each place in the file. */
export function pointGrids(file: TextFile): Grid[] {
  const headings = headingsIn(file);
  const elements = ELEMENT_NAMES.filter((name) => headings.includes(name.toUpperCase()));
  const table = new NamedColumns(file);
  const nodes = new Map<string, { lat: number; lon: number; timesS: number[]; columns: number[][] }>();
  while (table.next()) {
    const [lat, lon, time] = [table.number('LATITUDE'), table.number('LONGITUDE'), table.text('VALID_TIME')];
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) throw new FormatError(message('grid-not-degrees'), table.line);
    const parts = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d))?)?Z?$/.exec(time);
    if (!parts) throw new FormatError(message('not-a-date-and-time', time.slice(0, 40)), table.line);
    const key = `${lat} ${lon}`;
    if (!nodes.has(key)) nodes.set(key, { lat, lon, timesS: [], columns: elements.map(() => []) });
    const { timesS, columns } = nodes.get(key)!;
    timesS.push(
      timeOfParts(
        parts.slice(1).map((part) => +(part ?? 0)),
        table.line,
      ),
    );
    elements.forEach((name, i) => columns[i].push(table.number(name.toUpperCase())));
  }
  if (nodes.size === 0) throw cutOff(message('no-rows'), file.lastLineNumber);
  return Array.from(nodes.values(), ({ lat, lon, timesS, columns }) => ({
    lats: [lat],
    lons: [lon],
    timesS,
    notes: [],
    fields: elements.map((element, i) => {
      const [factor, offset] = conversionOf(element)!;
      return {
        element,
        chunk: [1, 1, 1],
        read:
          ([first]) =>
          (step) =>
            columns[i][first + step] * factor + offset,
      };
    }),
  }));
}
