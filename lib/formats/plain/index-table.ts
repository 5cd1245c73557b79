import { monthOfName } from '../core/calendar';
import { indexId, indexOfUnnamed, IndexValues } from '../core/index-values';
import type { ReadOptions, Records } from '../core/records';
import { PlainTable } from './plain-table';

export function readIndex(table: PlainTable, options: ReadOptions): Records {
  const { file } = table;
  for (const heading of ['year', 'month', 'value']) table.need(heading);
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
