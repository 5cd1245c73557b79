import { addCount } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { countDays, daysOfEpochs } from '@/lib/series/days';
import { EPOCH_DAYS, EPOCHS, GIVEN_DAYS, type Layer, SPARSE_DAYS, WEATHER_LAYERS } from '@/lib/series/layers';
import { type Table, unionOf } from '@/lib/series/packed-table';
import { type Merged, mergeTables, pinned } from '@/lib/series/repeats';
import type { SortedTable } from '@/lib/series/row-sorter';
import { DROPPED } from '@/lib/series/screening';
import { ensureSeries, type ImportScratch, readChunk, type SeriesKind, writeChunk } from '@/lib/store/chunks';
import { storedSparseDays, withSparseDays } from '@/lib/store/derived-days';
import type { Store } from '@/lib/store/store';
import type { ImportCounts } from './import-counts';
import type { SeriesBatch } from './series-batch';

/** Keeps one chunk of days open while its blocks of epochs come by, so that it is packed once. */
class DayWriter {
  private open: { seriesId: number; block: number; table: Table; sparse: Table } | null = null;
  private readonly seriesIds = new Set<number>();

  constructor(
    private readonly store: Store,
    private readonly counts: ImportCounts,
  ) {}

  update(seriesId: number, epochBlock: number, epochs: Table): void {
    const { store } = this;
    const days = daysOfEpochs(epochs, epochBlock);
    const { block } = days;
    if (this.open?.seriesId !== seriesId || this.open.block !== block) {
      this.closeChunk();
      if (!this.seriesIds.has(seriesId)) this.countSparseDays(seriesId, -1);
      this.seriesIds.add(seriesId);
      const [table, sparse] = [EPOCH_DAYS, SPARSE_DAYS].map((layer) => readChunk(store, seriesId, layer, block));
      this.open = { seriesId, block, table, sparse };
      this.counts.days -= countDays(table, this.counts.dropped, -1);
    }
    this.open.table = unionOf(days.table, this.open.table).table;
    this.open.sparse = withSparseDays(this.open.sparse, days);
  }

  close(): void {
    this.closeChunk();
    for (const seriesId of this.seriesIds) this.countSparseDays(seriesId, 1);
  }

  private closeChunk(): void {
    if (!this.open) return;
    const { seriesId, block, table, sparse } = this.open;
    this.counts.days += countDays(table, this.counts.dropped);
    writeChunk(this.store, seriesId, EPOCH_DAYS, block, table);
    writeChunk(this.store, seriesId, SPARSE_DAYS, block, sparse);
    this.open = null;
  }

  /** `countDays` takes them for thin days. */
  private countSparseDays(seriesId: number, sign: number): void {
    const count = sign * storedSparseDays(this.store, seriesId).length;
    this.counts.days += count;
    addCount(this.counts.dropped, DROPPED.thinDay, -count);
  }
}

function kindOf(layer: Layer): SeriesKind {
  if (layer === EPOCHS || layer === GIVEN_DAYS) return 'delays';
  return WEATHER_LAYERS.includes(layer) ? 'weather' : 'reanalysis';
}

function count(counts: ImportCounts, layer: Layer, { rowCount }: SortedTable, added: number, merged: Merged): void {
  if (layer === EPOCHS) counts.epochs += added;
  else if (layer === GIVEN_DAYS) counts.days += added;
  else counts.weatherValues += added;
  if (layer === EPOCHS || layer === GIVEN_DAYS) counts.repeats += rowCount - added;
  const ofDays = message(
    ({ delays: 'daily-delays', weather: 'weather-values', reanalysis: 'reanalysis-values' } as const)[kindOf(layer)],
  );
  const what = layer === EPOCHS ? message('epochs-of-delays') : ofDays;
  addCount(counts.overruled, what, merged.overruled);
  addCount(counts.superseded, what, merged.superseded);
}

/**
 * Merges a batch into the store and empties it. With `replacing`, this import's rows beat stored ones, while among
 * themselves they keep the usual rule, however they fall into batches.
 */
export function writeSeries(
  store: Store,
  datasetId: number,
  batch: SeriesBatch,
  counts: ImportCounts,
  replacing: ImportScratch | null,
  checkpoint?: () => void,
): void {
  const days = new DayWriter(store, counts);
  for (const [layer, sorter] of batch.sorters) {
    const kind = kindOf(layer);
    let series = { label: null as string | null, id: 0 };
    for (const sorted of sorter.drain()) {
      checkpoint?.();
      const { label, block } = sorted;
      if (label !== series.label) series = { label, id: ensureSeries(store, datasetId, kind, label) };
      let incoming = sorted.table;
      if (replacing) {
        const chunk = `${series.id} ${layer.id} ${block}`;
        incoming = mergeTables(replacing.read(chunk), incoming).table;
        replacing.write(chunk, incoming);
        incoming = pinned(incoming);
      }
      const stored = readChunk(store, series.id, layer, block);
      const merged = mergeTables(stored, incoming, replacing !== null);
      const { table, changed } = merged;
      count(counts, layer, sorted, table.keys.length - stored.keys.length, merged);
      if (changed === 0) continue;
      counts.changed = true;
      writeChunk(store, series.id, layer, block, table);
      if (layer === EPOCHS) days.update(series.id, block, table);
    }
  }
  days.close();
}
