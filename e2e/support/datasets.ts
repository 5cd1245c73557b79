import { rmSync } from 'node:fs';
import path from 'node:path';
import { outputOf } from '@/lib/testing/command';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

const INDICES = ['ncei_ersst.v5.pdo.dat', 'jma_Nino_3_anomaly.txt', 'cpc_monthly.ao.index.b50.current.ascii'];
const REAL = {
  china: ['china', ...INDICES.map((name) => `indices/${name}`)],
  hungary: ['hungary'],
  arizona: ['arizona'],
  jma: ['jma/stations.csv', 'jma/daily_2016-2017.csv.gz'],
  geonet: ['geonet/stations.csv', 'geoid/jp_gsi_gsigeo2011.tif'],
};

/** Adds to the dataset `simulated`, which the server's first start has filled. */
export default async function addDatasets() {
  const file = process.env.VAPOR_ATLAS_E2E_DB!;
  await outputOf(['simulate', '--db', file, '--dataset', 'small', '--stations', '60', '--years', '8']);
  for (const [dataset, paths] of sharedDataIsAbsent ? [] : Object.entries(REAL)) {
    await outputOf(['import', '--db', file, '--dataset', dataset, ...paths.map((name) => sharedData(name))]);
  }
  return () => rmSync(path.dirname(file), { recursive: true, force: true });
}
