import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Params } from '@/lib/analysis/run';
import { AnalysisRunner } from '@/lib/cache/analysis-runner';
import { collectGarbageSoon, type SharedValue } from '@/lib/cache/shared-values';
import type { FetchRequest } from '@/lib/fetch/request';
import { addEvent, type EventEdit, removeEvent } from '@/lib/ingest/edit-events';
import { importPaths, type Progress } from '@/lib/ingest/import-paths';
import { importRecords } from '@/lib/ingest/importer';
import { SIMULATED_DATASET } from '@/lib/store/dataset-name';
import { findDataset, listDatasets, removeDataset } from '@/lib/store/datasets';
import type { ImportReport } from '@/lib/store/import-report';
import type { Store } from '@/lib/store/store';
import { jsonBytes } from './reply';

export type News = { progress: Progress } | { message: string };

export interface Context {
  store: Store;
  tell(news: News): void;
}

export interface Analysed {
  json: Uint8Array;
  revision: string;
  made: SharedValue[];
  usedKeys: string[];
}

export interface Upload {
  dataset: string;
  /** Holds the files under their numbers, so that no name from outside becomes a path. */
  folder: string;
  /** The files' names, as their sender gave them. */
  names: string[];
  replace: boolean;
  indexName?: string;
}

let runner: AnalysisRunner | undefined;

/** What the threads can do. Each has a connection of its own, and does one task at a time. */
export const TASKS = {
  /** Starts the thread, and Prisma in it, before its first job. */
  wake: ({ store }: Context): Promise<unknown> => listDatasets(store),

  async analyse(
    { store }: Context,
    job: { dataset: string; analysis: string; params: Params; lent: SharedValue[] },
  ): Promise<Analysed> {
    runner ??= new AnalysisRunner(store);
    collectGarbageSoon(2000);
    const { result, ...work } = await runner.run(job.dataset, job.analysis, job.params, job.lent);
    return { json: jsonBytes(result), ...work };
  },

  async importUpload({ store, tell }: Context, { dataset, folder, names, ...options }: Upload): Promise<ImportReport> {
    const indexOf = (file: string): number => Number(path.basename(file));
    const order = [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
    try {
      return await importPaths(
        store,
        dataset,
        order.map((index) => path.join(folder, String(index))),
        {
          ...options,
          // A folder's README is a stranger to pass over; a lone file was meant.
          asFolder: names.length > 1,
          nameOf: (file) => names[indexOf(file)],
          onProgress: (progress) => tell({ progress }),
        },
      );
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },

  async fetch({ store, tell }: Context, job: { dataset: string; request: FetchRequest }): Promise<ImportReport> {
    const { downloadFolder, fetchFiles } = await import('@/lib/fetch/fetch-files');
    const onProgress = (progress: Progress): void => tell({ progress });
    const onMessage = (message: string): void => tell({ message });
    const folder = downloadFolder(store.file);
    const { paths, failures, notes } = await fetchFiles(job.request, { folder, onProgress, onMessage });
    [...notes, ...failures].forEach(onMessage);
    return importPaths(store, job.dataset, paths, { onProgress, nameOf: (file) => path.basename(file) });
  },

  async fillSimulated({ store }: Context): Promise<void> {
    const { simulateRecords } = await import('@/lib/simulate/simulate');
    // The fewest epochs that make a day, for a short first start.
    const records = simulateRecords({ epochsPerDay: 4 });
    if (!findDataset(store, SIMULATED_DATASET)) await importRecords(store, SIMULATED_DATASET, records);
  },

  addEvent: ({ store }: Context, edit: EventEdit): Promise<void> => addEvent(store, edit),
  removeEvent: ({ store }: Context, edit: EventEdit): Promise<void> => removeEvent(store, edit),
  removeDataset: ({ store }: Context, name: string): Promise<void> => removeDataset(store, name),
};
