import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { packageRoot } from '@/lib/package-root';

/** A folder for each release, written by `npm run record-release`. Its data is simulated or made up. */
export const RELEASES_FOLDER = path.join(packageRoot(), 'lib', 'testing', 'recorded');

export const recordedReleases = () => readdirSync(RELEASES_FOLDER);

const unpacked = (release: string, name: string) => gunzipSync(readFileSync(path.join(RELEASES_FOLDER, release, name)));

export const unpackDatabase = (release: string, file: string) => writeFileSync(file, unpacked(release, 'atlas.db.gz'));

/** Each field that has a value, with its type: `.stations[].sigma: number`. */
export function fieldsOf(value: unknown, at = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${at}: ${typeof value}`];
  const inner = Object.entries(value).flatMap(([key, part]) =>
    fieldsOf(part, at + (Array.isArray(value) ? '[]' : `.${key}`)),
  );
  return [...new Set(inner)];
}

export interface RecordedAnswer {
  status: number;
  fields: string[];
  /** A refusal's code. */
  code?: string;
  /** Only where the answer shows what is stored. A computed result may be corrected later, but keeps its fields. */
  body?: unknown;
}

/** What the release answered, by the path below `/api`. */
export const recordedAnswers = (release: string): Record<string, RecordedAnswer> =>
  JSON.parse(unpacked(release, 'answers.json.gz').toString());
