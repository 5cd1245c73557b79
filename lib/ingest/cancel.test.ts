import { writeFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { cancelled } from '@/lib/messages/errors';
import { findDataset } from '@/lib/store/datasets';
import { listImports } from '@/lib/store/history';
import { Store } from '@/lib/store/store';
import { temporaryFolder } from '@/lib/testing/command';
import { contentsOf } from '@/lib/testing/contents';
import { importedInto } from '@/lib/testing/datasets';
import { lines } from '@/lib/testing/sample-files';
import { importPaths } from './import-paths';

const folder = temporaryFolder();
afterAll(folder.remove);
const paths = [1, 2, 3, 4].map((day) => {
  writeFileSync(
    folder.at(`${day}.csv`),
    lines('station,date,ztd_mm', `A,2020-01-0${day},2400`, `B,2020-01-0${day},2410`),
  );
  return folder.at(`${day}.csv`);
});

it('an import cancelled at any checkpoint keeps whole files, says which, and can be finished', async () => {
  let checkpoints = 0;
  const whole = await importedInto(paths, { batchRows: 1, checkpoint: () => void checkpoints++ });
  const storedCounts = new Set();
  for (let stopAt = 1; stopAt <= checkpoints; stopAt++) {
    const store = await Store.open(':memory:');
    let calls = 0;
    const checkpoint = () => {
      if (++calls >= stopAt) throw cancelled();
    };
    await expect(importPaths(store, 'test', paths, { batchRows: 1, checkpoint })).rejects.toMatchObject({
      code: 'cancelled',
    });
    const dataset = findDataset(store, 'test');
    const [entry] = dataset ? await listImports(store, dataset.id) : [];
    storedCounts.add(entry?.fileCount ?? 0);
    if (entry) {
      expect(entry.report).toMatchObject({
        files: { stored: entry.fileCount },
        coded: { notes: [{ code: 'import-cancelled' }] },
      });
      expect(await contentsOf(store)).toEqual(
        await contentsOf((await importedInto(paths.slice(0, entry.fileCount))).store),
      );
    }
    await importPaths(store, 'test', paths);
    expect(await contentsOf(store)).toEqual(await contentsOf(whole.store));
  }
  expect([...storedCounts]).toEqual([0, 1, 2, 3]);
});
