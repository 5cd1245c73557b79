export interface Progress {
  /** What is counted: `files`, `downloads`. */
  unit: string;
  done: number;
  total: number;
  current: string;
}

import { FormatError, type ReadOptions } from '@/lib/formats/core/records';
import { causeOf, UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { checkDatasetName, SIMULATED_DATASET } from '@/lib/store/dataset-name';
import { findDataset } from '@/lib/store/datasets';
import { storedChecksums } from '@/lib/store/history';
import { type FileReport, type ImportReport, problemWith } from '@/lib/store/import-report';
import type { Store } from '@/lib/store/store';
import type { Content } from './content';
import { Importer, type ImporterOptions } from './importer';
import type { Packed } from './packed';
import { readPieces } from './pieces';
import { strayDateNotes } from './stray-dates';
import { unpackAll, type UnpackedFile } from './unpack';
import { walk } from './walk';

export interface ImportOptions extends ReadOptions, Pick<ImporterOptions, 'batchRows' | 'checkpoint'> {
  /** New values win over stored ones, and files that were imported before are read again. */
  replace?: boolean;
  onProgress?(progress: Progress): void;
  /** What reports call a file, where its path is not the user's business. */
  nameOf?(path: string): string;
  /** The paths are a folder's content, so a file that is not one of ours is skipped and not refused. */
  asFolder?: boolean;
}

const MAX_LISTED_PROBLEMS = 1000;

/** Gives the file's format, or null if it is not one of ours. */
async function addFile(
  importer: Importer,
  file: Packed,
  sha256: string,
  content: Content,
  options: ReadOptions,
): Promise<string | null> {
  const pieces = readPieces(file.name, content, options);
  const first = await pieces.next();
  if (first.done) return null;
  const { format, records, partial } = first.value;
  const stored = { name: file.name, format, sha256, sizeBytes: file.sizeBytes };
  if (!partial) {
    importer.add(format, records);
    importer.addFile(stored);
    if (importer.isFull) await importer.commit();
    return format;
  }
  // A file that comes in pieces has a transaction of its own, which a bad line undoes.
  await importer.commit();
  await importer.commit(async (spill) => {
    importer.add(format, records);
    for await (const piece of pieces) {
      if (importer.isFull) spill();
      importer.add(format, piece.records);
    }
    importer.addFile(stored);
  });
  return format;
}

/** A barometer is judged by its station's height, which may have come with another import. */
async function countPressureDrops(store: Store, dataset: string, importer: Importer): Promise<void> {
  const { pressureDrops } = await import('@/lib/network/load-network');
  Object.assign(importer.total.dropped, await pressureDrops(store, dataset, importer.total.names));
}

/** What shows only beside the rest of the dataset. */
async function noteDoubts(store: Store, dataset: string, { total }: Importer): Promise<void> {
  for (const note of strayDateNotes(store, dataset)) total.note(note);
  if (total.positions.size === 0) return;
  const { positionNotes } = await import('./position-notes');
  for (const note of await store.read(() => positionNotes(store, dataset, total.positions))) total.note(note);
}

export function checkImportTarget(store: Store, dataset: string): void {
  checkDatasetName(dataset);
  if (dataset === SIMULATED_DATASET && findDataset(store, dataset)?.simulated) {
    throw new UserError('simulated-dataset', message('simulated-dataset', dataset));
  }
}

/** Imports files, folders and archives. A bad file is reported and leaves no trace; the others go on. */
export async function importPaths(
  store: Store,
  dataset: string,
  paths: readonly string[],
  options: ImportOptions = {},
): Promise<ImportReport> {
  checkImportTarget(store, dataset);
  const { indexName, keepNglGradients, replace, batchRows, checkpoint } = options;
  const readOptions = JSON.stringify({ indexName, keepNglGradients: keepNglGradients || undefined });
  const importer = new Importer(store, dataset, { replace, batchRows, readOptions, checkpoint });
  const known = replace ? new Set<string>() : storedChecksums(store, dataset, readOptions);
  const fileCounts = { unchanged: 0, skipped: 0, refused: 0 };
  const problems: FileReport[] = [];
  const reportProblem = (problem: FileReport): void => {
    if (++fileCounts[problem.status === 'refused' ? 'refused' : 'skipped'] <= MAX_LISTED_PROBLEMS)
      problems.push(problem);
  };

  const found = walk(paths, options.nameOf ?? String, !options.asFolder);
  found.problems.forEach(reportProblem);
  const progress = (done: number, current: string): void =>
    options.onProgress?.({ unit: 'files', done, total: found.files.length, current });
  async function read(source: UnpackedFile): Promise<void> {
    if ('problem' in source) return reportProblem(source.problem);
    const { file, sha256, content } = source;
    progress(source.position, file.name);
    if (!content || known.has(sha256)) return void fileCounts.unchanged++;
    try {
      if (await addFile(importer, file, sha256, content, { indexName, keepNglGradients }))
        return void known.add(sha256);
      const cause = message(file.sizeBytes === 0 ? 'empty-file' : 'unknown-format');
      reportProblem(problemWith(file.name, file.explicit ? 'refused' : 'skipped', cause));
    } catch (error) {
      // Trouble with the database ends the import; trouble with a file only loses that file.
      if (!(error instanceof FormatError) && !(error instanceof Error && 'syscall' in error)) throw error;
      reportProblem(problemWith(file.name, 'refused', causeOf(error), (error as FormatError).line));
    }
  }

  async function finish(): Promise<ImportReport> {
    if (importer.total.hasPressure) await countPressureDrops(store, dataset, importer);
    if (importer.storedFiles > 0) await noteDoubts(store, dataset, importer);
    const report = {
      dataset,
      files: { stored: importer.storedFiles, ...fileCounts },
      ...importer.total.summary(),
      problems,
    };
    await importer.finish(report);
    return report;
  }

  try {
    for await (const source of unpackAll(found.files, (sha256) => !known.has(sha256))) {
      checkpoint?.();
      await read(source);
    }
    await importer.commit();
  } catch (error) {
    if (error instanceof UserError && error.code === 'cancelled') {
      importer.total.note(message('import-cancelled'));
      await finish();
    }
    throw error;
  }
  progress(found.files.length, '');
  return finish();
}
