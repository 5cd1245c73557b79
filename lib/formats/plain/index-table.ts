import { monthOfName } from '../core/calendar';
import { indexId, indexOfUnnamed, IndexValues } from '../core/index-values';
import type { ReadOptions, Records } from '../core/records';
import type { TextFile } from '../core/text-file';
import { type Header, PlainTable } from './plain-table';

export function readIndex(file: TextFile, header: Header, options: ReadOptions): Records {
  const numbers = ['year', 'month', 'value'];
  const table = new PlainTable(file, header, { texts: ['index'], numbers });
  for (const heading of numbers) table.need(heading);
  const onlyIndex = table.column('index') < 0 && indexOfUnnamed(file, options);

  const values = new IndexValues();
  while (table.next()) {
    const { line } = table.row;
    const index = onlyIndex || indexId(table.text('index'), line);
    const month = monthOfName(table.text('month')) || table.neededNumber('month');
    values.add({ index, year: table.neededNumber('year'), month, value: table.number('value') }, line);
  }
  return values.records(file);
}
