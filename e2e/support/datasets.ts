import { rmSync } from 'node:fs';
import path from 'node:path';
import { outputOf } from '@/lib/testing/command';
import { REAL_DATASETS, sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

/** Adds to the dataset `simulated`, which the server's first start has filled. */
export default async function addDatasets() {
  const file = process.env.VAPOR_ATLAS_E2E_DB!;
  await outputOf(['simulate', '--db', file, '--dataset', 'small', '--stations', '60', '--years', '8']);
  for (const [dataset, paths] of sharedDataIsAbsent ? [] : Object.entries(REAL_DATASETS)) {
    await outputOf(['import', '--db', file, '--dataset', dataset, ...paths.map((name) => sharedData(name))]);
  }
  return () => rmSync(path.dirname(file), { recursive: true, force: true });
}
