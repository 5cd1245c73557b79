import { existsSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { isoDate } from '@/lib/numeric/days';
import { BIN, outputOf, startProgram, temporaryFolder, vaporAtlas } from '@/lib/testing/command';
import { contentsOf, inDatabase } from '@/lib/testing/contents';
import { lines } from '@/lib/testing/sample-files';

const folder = temporaryFolder();
afterAll(folder.remove);

const options = { env: { VAPOR_ATLAS_DB: folder.at('atlas.db') }, cwd: folder.at() };
const run = (words: string) => vaporAtlas(words.split(' '), options);
const output = (words: string) => outputOf(words.split(' '), options);

beforeAll(async () => {
  // Four years that rise by 2 mm a year.
  const days = Array.from(
    { length: 1461 },
    (_, i) => `=1+1,${isoDate(18_262 + i)},${(2400 + (2 * i) / 365.25).toFixed(3)}`,
  );
  writeFileSync(folder.at('delays.csv'), lines('station,date,ztd_mm', ...days));
  writeFileSync(folder.at('stations.csv'), lines('id,lat,lon,altitude_m,name_ja', '=1+1,35,135,10,つくば'));
  writeFileSync(folder.at('bad.csv'), lines('station,date,ztd_mm', 'A,2020-02-30,2400'));
  await output('import delays.csv stations.csv --dataset own');
});

describe('the command', () => {
  it('prints an analysis as JSON, with every parameter', async () => {
    const result = JSON.parse(await output('analyze trend --dataset own --variable ztd --min-coverage 0.5'));
    expect(result).toMatchObject({
      dataset: 'own',
      analysis: 'trend',
      params: { variable: 'ztd', minCoverage: 0.5, method: 'standard', from: '2020-01-01', to: '2023-12-31' },
      stations: [{ id: '=1+1', days: 1461, trendPerYear: expect.closeTo(2, 3) }],
    });
  });

  it('prints CSV in which no cell is a formula', async () => {
    const [header, row] = (await output('analyze trend --dataset own --variable ztd --format csv')).split('\r\n');
    const cells = Object.fromEntries(header.split(',').map((name, i) => [name, row.split(',')[i]]));
    expect(cells).toMatchObject({ id: "'=1+1", nameJa: 'つくば' });
    expect(Number(cells.trendPerYear)).toBeCloseTo(2, 3);
  });

  it('trims a dataset only on a yes', async () => {
    await output('import delays.csv stations.csv --dataset cut');
    const answering = (answer: string) => {
      const words = 'datasets trim cut --from 2023-01-01'.split(' ');
      const { child, ended } = startProgram(process.execPath, [BIN, ...words], options);
      child.stdin.end(answer);
      return ended;
    };
    for (const answer of ['', 'no\n']) {
      expect(await answering(answer)).toMatchObject({
        stdout: '',
        stderr: expect.stringContaining('Nothing was removed'),
      });
    }
    expect(await answering('yes\n')).toMatchObject({ status: 0, stdout: expect.stringContaining('365 daily delays') });
    expect(await output('datasets trim cut --from 2022-12-31 --yes')).toContain(' 1 daily delays');
    await output('datasets remove cut');
  });

  it('marks simulated data in the list, the JSON and the CSV', async () => {
    await output('simulate --dataset made --stations 3 --years 1 --epochs-per-day 0');
    expect(await output('datasets')).toMatch(/^made .*Simulated data\nown [^S]*$/);
    expect(JSON.parse(await output('analyze mean --dataset made')).simulated).toBe(true);
    expect(await output('analyze mean --dataset made --format csv')).toMatch(/^SIM0001,.*,Simulated data\r$/m);
    await output('datasets remove made');
    expect(await output('datasets')).not.toContain('made');
  });

  it('goes on past a bad file, names it on standard error, and ends with 1', async () => {
    const { status, stdout, stderr } = await run('import bad.csv stations.csv absent.csv --dataset own --json');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^refused: bad.csv, line 2: .*2020-02-30/m);
    expect(stderr).toContain('refused: absent.csv: no such file or folder');
    expect(JSON.parse(stdout).files).toEqual({ stored: 0, unchanged: 1, skipped: 0, refused: 2 });
  });

  it.each([
    ['analyze trend --dataset own', 1, 'weather'],
    ['analyze trend --dataset other', 1, 'There is no dataset "other"'],
    ['analyze trend --dataset own --db typo.db', 1, 'There is no database at'],
    ['datasets remove other', 1, 'There is no dataset "other"'],
    ['backup delays.csv', 1, 'exists already'],
    ['analyze trend --dataset own --variable rain', 2, 'variable cannot be "rain"'],
    ['analyze trend --dataset own --modes 3', 2, 'There is no parameter "modes"'],
    ['analyze series --dataset own', 2, 'station is required'],
    ['analyze weather --dataset own', 2, 'There is no analysis "weather"'],
    ['import delays.csv', 2, '--dataset'],
    ['import delays.csv --dataset a/b', 2, 'cannot name a dataset'],
    ['simulate --out made --stations many', 2, 'whole number'],
    ['simulate', 2, '--out'],
    ['serve --port 70000', 2, '65535'],
    ['dance', 2, 'unknown command'],
  ])('ends "%s" with %i', async (words, status, cause) => {
    expect(await run(words)).toEqual({ status, stdout: '', stderr: expect.stringContaining(cause) });
    expect(existsSync(folder.at('typo.db'))).toBe(false);
  });

  it('makes a backup that holds the same', async () => {
    await output('backup copy.db');
    const own = (name: string) => inDatabase(folder.at(name), (store) => contentsOf(store, 'own'));
    expect(await own('copy.db')).toEqual(await own('atlas.db'));
  });
});
