import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(process.env.VAPOR_ATLAS_SHARED ?? '../shared');

/** Real observations belong to their publishers and lie outside the repository. Use with `describe.skipIf`. */
export const sharedDataIsAbsent = !existsSync(path.join(root, 'data'));

if (sharedDataIsAbsent) {
  if (process.env.VAPOR_ATLAS_REQUIRE_SHARED) throw new Error(`The real test data is required, but not in ${root}.`);
  console.warn(`Skipping the tests on real data: there is none in ${root}.`);
}

export const sharedData = (...parts: string[]) => path.join(root, 'data', ...parts);

/** Independent values for the real data. */
export const expected = () => JSON.parse(readFileSync(path.join(root, 'reference', 'expected.json'), 'utf8'));
