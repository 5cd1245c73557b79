import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import type { FileReport, ImportEntry, ImportReport } from './import-report';
import type { Store } from './store';

export interface StoredFile {
  name: string;
  format: string;
  sha256: string;
  sizeBytes: number;
  /** The reading options as text. The same bytes with other options are another file. */
  options: string;
}

export async function startImport(store: Store, datasetId: number, startedAt: string): Promise<number> {
  return (await store.prisma.import.create({ data: { datasetId, startedAt } })).id;
}

export function importExists(store: Store, importId: number): boolean {
  return store.sql('SELECT 1 FROM Import WHERE id = ?').get(importId) !== undefined;
}

export function recordFiles(store: Store, importId: number, files: StoredFile[]): void {
  const insert = store.sql(
    'INSERT INTO ImportedFile (importId, name, format, sha256, sizeBytes, options) VALUES (?, ?, ?, ?, ?, ?)',
  );
  for (const { name, format, sha256, sizeBytes, options } of files)
    insert.run(importId, name, format, sha256, sizeBytes, options);
}

export async function finishImport(store: Store, id: number, report: ImportReport): Promise<void> {
  await store.prisma.import.updateMany({ where: { id }, data: { report: JSON.stringify(report) } });
}

/** The imports into a dataset that stored these bytes, and the options of each. NGL's GEONET is seven million files. */
export function importsOfFile(
  store: Store,
  datasetName: string,
  sha256: string,
): { importId: number; options: string }[] {
  const select = store.sql(
    `SELECT importId, options FROM ImportedFile CROSS JOIN Import ON Import.id = importId
     CROSS JOIN Dataset ON Dataset.id = datasetId WHERE sha256 = ? AND Dataset.name = ? AND options != 'trimmed'`,
  );
  return select.all(sha256, datasetName) as { importId: number; options: string }[];
}

/** Lets every file be imported again: which of them held the observations that were removed is not recorded. */
export function forgetChecksums(store: Store, datasetId: number): void {
  store
    .sql(`UPDATE ImportedFile SET options = 'trimmed' WHERE importId IN (SELECT id FROM Import WHERE datasetId = ?)`)
    .run(datasetId);
}

export async function listImports(store: Store, datasetId: number): Promise<ImportEntry[]> {
  const imports = await store.prisma.import.findMany({
    where: { datasetId },
    orderBy: { id: 'desc' },
    include: { _count: { select: { files: true } } },
  });
  return imports.map(({ id, startedAt, report, _count }) => ({
    id,
    startedAt,
    report: report === null ? null : (JSON.parse(report) as ImportReport),
    fileCount: _count.files,
  }));
}

export async function listFiles(store: Store, datasetId: number, id: number, limit: number): Promise<FileReport[]> {
  if (!(await store.prisma.import.findFirst({ where: { id, datasetId }, select: { id: true } }))) {
    throw new UserError('unknown-import', message('unknown-import'));
  }
  const files = await store.prisma.importedFile.findMany({
    where: { importId: id },
    orderBy: { id: 'asc' },
    take: limit,
  });
  return files.map(({ name, format, sha256, sizeBytes }) => ({ name, status: 'stored', format, sha256, sizeBytes }));
}

/** Whether the dataset's latest import has no report: it is still running, in any process, or was cut off. */
export function isImporting(store: Store, datasetId: number): boolean {
  const select = store.sql('SELECT report IS NULL FROM Import WHERE datasetId = ? ORDER BY id DESC LIMIT 1');
  return select.pluck().get(datasetId) === 1;
}
