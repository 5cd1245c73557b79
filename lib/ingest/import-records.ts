import { checkDatasetName } from '@/lib/common/dataset-name';
import type { Records } from '@/lib/formats/records';
import type { Store } from '@/lib/store/store';
import { Importer } from './importer';
import type { ImportReport } from './report';

/** Stores records that never were a file, such as the simulator's: all of them, or none. */
export async function importRecords(store: Store, dataset: string, pieces: Iterable<Records>): Promise<ImportReport> {
  checkDatasetName(dataset);
  const importer = new Importer(store, dataset);
  await importer.commit(async (spill) => {
    for (const records of pieces) {
      importer.add('records', records);
      if (importer.isFull) spill();
    }
  });
  const files = { stored: 0, unchanged: 0, skipped: 0, refused: 0 };
  const report = { dataset, files, ...importer.total.summary(), problems: [] };
  await importer.finish(report);
  return report;
}
