import { createHash } from 'node:crypto';
import { readCatalog } from '@/lib/store/catalog';
import { requireDataset } from '@/lib/store/datasets';
import { Store } from '@/lib/store/store';

/** All that a dataset holds, down to the packed bytes, without row ids and the history of imports. */
export async function contentsOf(store: Store, dataset = 'test') {
  const { id } = requireDataset(store, dataset);
  const { series, ...catalog } = await readCatalog(store, id);
  const chunks = store
    .sql(
      `SELECT kind, label, layer, block, columns, firstDay, lastDay, data FROM Chunk JOIN Series ON Series.id = seriesId
       WHERE datasetId = ? ORDER BY kind, label, layer, block`,
    )
    .all(id) as { data: Buffer }[];
  return {
    ...catalog,
    series: series.map(({ kind, label }) => `${kind} ${label}`).sort(),
    chunks: chunks.map(
      ({ data, ...chunk }) => `${Object.values(chunk)} ${createHash('sha1').update(data).digest('hex')}`,
    ),
  };
}

export async function inDatabase<T>(file: string, job: (store: Store) => T | Promise<T>) {
  const store = await Store.open(file);
  try {
    return await job(store);
  } finally {
    store.close();
  }
}

export const integrityOf = (store: Store) => [
  ...store.sql('PRAGMA integrity_check').pluck().all(),
  ...store.sql('PRAGMA foreign_key_check').all(),
];
