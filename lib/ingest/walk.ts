import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { causeOf } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { type FileReport, problemWith } from '@/lib/store/import-report';

export interface DiskFile {
  path: string;
  /** What reports call it. */
  name: string;
  sizeBytes: number;
  /** The user named this very file, so it is an error if it is not one of ours. */
  explicit: boolean;
}

/** What a file manager or version control leaves behind. */
export function isClutter(name: string): boolean {
  return name.startsWith('.') || name.startsWith('~$') || name === '__MACOSX' || name === 'Thumbs.db';
}

/** Every file at or below `paths`. Names sort by date in the archives we know, which keeps each batch compact. */
export function walk(
  paths: readonly string[],
  nameOf: (file: string) => string,
  areExplicit: boolean,
): { files: DiskFile[]; problems: FileReport[] } {
  const files: DiskFile[] = [];
  const problems: FileReport[] = [];
  const seenFolders = new Set<string>();
  const visit = (file: string, explicit: boolean): void => {
    const name = nameOf(file);
    try {
      const stats = statSync(file);
      if (stats.isFile()) {
        files.push({ path: file, name, sizeBytes: stats.size, explicit });
      } else if (!stats.isDirectory()) {
        problems.push(problemWith(name, explicit ? 'refused' : 'skipped', message('not-a-file')));
      } else if (!seenFolders.has(realpathSync(file))) {
        seenFolders.add(realpathSync(file));
        for (const child of readdirSync(file).sort()) {
          if (!isClutter(child)) visit(path.join(file, child), false);
        }
      }
    } catch (error) {
      problems.push(problemWith(name, 'refused', causeOf(error)));
    }
  };
  for (const file of paths) visit(file, areExplicit);
  return { files, problems };
}
