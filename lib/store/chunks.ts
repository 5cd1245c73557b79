import { decodeTable, encodeTable } from '@/lib/series/codec';
import { dayOfKey, type Layer } from '@/lib/series/layers';
import { EMPTY_TABLE, MISSING, type Table } from '@/lib/series/packed-table';
import type { Store } from './store';

export type SeriesKind = 'delays' | 'weather';

export function ensureSeries(store: Store, datasetId: number, kind: SeriesKind, label: string): number {
  const find = store.sql('SELECT id FROM Series WHERE datasetId = ? AND kind = ? AND label = ?').pluck();
  const add = store.sql('INSERT INTO Series (datasetId, kind, label) VALUES (?, ?, ?) RETURNING id').pluck();
  return (find.get(datasetId, kind, label) ?? add.get(datasetId, kind, label)) as number;
}

export function readChunk(store: Store, seriesId: number, layer: Layer, block: number): Table {
  const select = store.sql('SELECT data FROM Chunk WHERE seriesId = ? AND layer = ? AND block = ?').pluck();
  const data = select.get(seriesId, layer.id, block) as Buffer | undefined;
  return data ? decodeTable(data) : EMPTY_TABLE;
}

export interface ChunkQuery {
  firstBlock?: number;
  lastBlock?: number;
  /** Only chunks with a value in one of these columns, and only these columns. */
  columnMask?: number;
}

export function readChunks(
  store: Store,
  seriesId: number,
  layer: Layer,
  { firstBlock = -Infinity, lastBlock = Infinity, columnMask = -1 }: ChunkQuery = {},
): { block: number; table: Table }[] {
  const select = store.sql(
    `SELECT block, data FROM Chunk
     WHERE seriesId = ? AND layer = ? AND block BETWEEN ? AND ? AND columns & ? ORDER BY block`,
  );
  const rows = select.all(seriesId, layer.id, firstBlock, lastBlock, columnMask) as { block: number; data: Buffer }[];
  return rows.map(({ block, data }) => ({ block, table: decodeTable(data, columnMask) }));
}

export function writeChunk(store: Store, seriesId: number, layer: Layer, block: number, table: Table): void {
  const { bytes, columnMask } = encodeTable(table);
  const main = table.columns[layer.mainColumn] ?? new Int32Array(0);
  const isPresent = (value: number): boolean => value !== MISSING;
  const [firstDay, lastDay] = [main.findIndex(isPresent), main.findLastIndex(isPresent)].map((row) =>
    row < 0 ? null : dayOfKey(layer, block, table.keys[row]),
  );
  store
    .sql('REPLACE INTO Chunk (seriesId, layer, block, columns, firstDay, lastDay, data) VALUES (?, ?, ?, ?, ?, ?, ?)')
    .run(seriesId, layer.id, block, columnMask, firstDay, lastDay, bytes);
}

export function removeChunk(store: Store, seriesId: number, layer: Layer, block: number): void {
  store.sql('DELETE FROM Chunk WHERE seriesId = ? AND layer = ? AND block = ?').run(seriesId, layer.id, block);
}

export function removeEmptySeries(store: Store, datasetId: number): void {
  store
    .sql('DELETE FROM Series WHERE datasetId = ? AND NOT EXISTS (SELECT 1 FROM Chunk WHERE seriesId = Series.id)')
    .run(datasetId);
}

export interface Span {
  firstDay: number;
  lastDay: number;
}

/** For each block of a dataset's layers, from its first observation to its last. The earliest come first. */
export function spansOf(store: Store, datasetId: number, layers: Layer[]): Span[] {
  const select = store.sql(
    `SELECT MIN(firstDay) AS firstDay, MAX(lastDay) AS lastDay FROM Series CROSS JOIN Chunk ON Series.id = seriesId
     WHERE datasetId = ? AND layer = ? AND firstDay IS NOT NULL GROUP BY block`,
  );
  return layers.flatMap(({ id }) => select.all(datasetId, id) as Span[]).sort((a, b) => a.firstDay - b.firstDay);
}

/** What a series holds in some layers, known without unpacking it. */
export interface Extent extends Span {
  columnMask: number;
}

export function extentOf(store: Store, seriesId: number, layers: Layer[]): Extent {
  const select = store.sql(
    'SELECT columns, firstDay, lastDay FROM Chunk WHERE seriesId = ? AND layer = ? AND firstDay IS NOT NULL',
  );
  const extent = { firstDay: Infinity, lastDay: -Infinity, columnMask: 0 };
  for (const layer of layers) {
    for (const [columns, firstDay, lastDay] of select.raw().all(seriesId, layer.id) as number[][]) {
      extent.columnMask |= columns;
      extent.firstDay = Math.min(extent.firstDay, firstDay);
      extent.lastDay = Math.max(extent.lastDay, lastDay);
    }
  }
  return extent;
}

/** What one import has brought so far, apart from what was there before it. It lives in a temporary file. */
export class ImportScratch {
  constructor(private readonly store: Store) {
    store.sql('CREATE TEMP TABLE IF NOT EXISTS Brought (chunk TEXT PRIMARY KEY, data BLOB)').run();
    store.sql('DELETE FROM Brought').run();
  }

  read(chunk: string): Table {
    const data = this.store.sql('SELECT data FROM Brought WHERE chunk = ?').pluck().get(chunk) as Buffer | undefined;
    return data ? decodeTable(data) : EMPTY_TABLE;
  }

  write(chunk: string, table: Table): void {
    this.store.sql('REPLACE INTO Brought VALUES (?, ?)').run(chunk, encodeTable(table).bytes);
  }
}
