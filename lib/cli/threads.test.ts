import { importPaths } from '@/lib/ingest/import-paths';
import { Store } from '@/lib/store/store';
import { outputOf, temporaryFolder, vaporAtlas } from '@/lib/testing/command';
import { nglDay, SAMPLES, xyzOf } from '@/lib/testing/sample-files';
import Database from 'better-sqlite3';
import { zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { importRecords } from '../ingest/importer';
import { simulateRecords } from '../simulate/simulate';

const folder = temporaryFolder();
afterAll(folder.remove);

function contentsOf(file) {
  const sqlite = new Database(file);
  const rows = (sql) => sqlite.prepare(sql).all();
  const contents = [
    rows('SELECT label, layer, block, hex(data) FROM Chunk JOIN Series ON Series.id = seriesId ORDER BY 1, 2, 3'),
    rows('SELECT name, format, sha256 FROM ImportedFile'),
    ...['Station', 'Antenna', 'Event', 'Provenance', 'IndexValue'].map((table) => rows(`SELECT * FROM ${table}`)),
  ];
  sqlite.close();
  return contents;
}

// The built command has reading threads, and the source that this test runs has none.
test('an import on several threads stores and reports what one thread does, bad files included', async () => {
  const inputs = folder.at('inputs');
  await outputOf(['simulate', '--out', inputs, '--stations', '30', '--years', '1']);
  mkdirSync(`${inputs}/z`);
  for (const [name, text] of Object.entries(SAMPLES)) writeFileSync(`${inputs}/z/${name}`, text);
  for (const id of ['J901', 'J902']) {
    const days = Array.from({ length: 365 }, (_, i) => {
      const text = nglDay(id, 2019, i + 1, xyzOf(35, 135, 100));
      const packed = gzipSync(i === 200 ? text.slice(0, -40) : text);
      return [`${id}.2019.${i + 1}.trop.gz`, i === 300 ? packed.subarray(0, -9) : packed];
    });
    writeFileSync(`${inputs}/z/${id}.zip`, zipSync(Object.fromEntries(days), { level: id === 'J901' ? 0 : 6 }));
  }
  const threaded = await vaporAtlas(['import', inputs, '--dataset', 'own', '--json', '--db', folder.at('a.db')]);
  const store = await Store.open(folder.at('b.db'));
  const report = await importPaths(store, 'own', [inputs]).finally(() => store.close());
  expect(report.files.refused).toBeGreaterThanOrEqual(4);
  expect(JSON.parse(threaded.stdout)).toEqual(JSON.parse(JSON.stringify(report)));
  expect(contentsOf(folder.at('a.db'))).toEqual(contentsOf(folder.at('b.db')));
});

test('a simulation on several threads is that of one', async () => {
  const size = ['--stations', '280', '--years', '10', '--epochs-per-day', '4', '--epoch-years', '1'];
  await outputOf(['simulate', ...size, '--dataset', 'own', '--db', folder.at('c.db')]);
  const store = await Store.open(folder.at('d.db'));
  const records = simulateRecords({ stations: 280, years: 10, epochsPerDay: 4, epochYears: 1 });
  const { epochs, days } = await importRecords(store, 'own', records).finally(() => store.close());
  expect(epochs / days).toBeGreaterThan(0.4);
  expect(epochs / days).toBeLessThan(0.5);
  expect(JSON.stringify(contentsOf(folder.at('c.db'))) === JSON.stringify(contentsOf(folder.at('d.db')))).toBe(true);
});
