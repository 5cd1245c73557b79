import { startServer, temporaryFolder } from '@/lib/testing/command';
import { unpackDatabase } from '@/lib/testing/releases';
import { open } from './helpers/page';
import { expect, test as base } from './support/test';

const test = base.extend({
  baseURL: async ({ browserName }, use) => {
    const folder = temporaryFolder();
    const file = folder.at(`${browserName}.db`);
    unpackDatabase('b5e411b', file);
    const server = await startServer(['--db', file]);
    await use(server.url);
    await server.stop();
    folder.remove();
  },
});

const SERIES = 'variable=ztd&from=1996-02-01&to=1999-11-30&method=classic&steps=none&minCoverage=0.25';
const PLACE = 'station=SIM0003&camera=36,138,4.5&table=1';

/** Between them these hold every key that b5e411b wrote into an address. Each is followed by what its page must show. */
const LINKS: [string, ...string[]][] = [
  [`trend?${SERIES}&season=JJA&range=-7,7&${PLACE}`, 'Jun–Aug ZTD changed by', '+7', 'Open the station’s page'],
  ['trend?term=cubic&variable=temperature&sites=weather&lang=ja', '気温の3次の項'],
  ['residual?variable=zwd&season=MAM&year=1998&layout=one', 'Mar–May 1998'],
  ['eof?season=SON&mode=2&index=pdo&curves=daily,30&zoom=9900,10400', 'Mode 2 explains', 'PDO'],
  ['correlation?index=ao&lag=-2&season=DJF&model=single', 'with AO'],
  ['mean?variable=pressure&level=sea&sites=weather', 'Mean sea-level pressure'],
  [
    'gradient?view=budget&parts=dry,unexplained&scaleHeightKm=5&geoidModel=egm96&scale=2&thin=0',
    'Unexplained',
    'EGM96',
  ],
  ['gradient?view=mean&correction=geoid&component=east&season=DJF', 'Dec–Feb'],
  ['geoid?view=overlay&layer=none&geoidModel=egm96', 'The correction makes the field smoother', 'Corrected, mean'],
  [
    'stations/SIM0003?variable=zwd&zoom=1997-01-01,1998-01-01T12:00&raw=1&smooth=365&compare=SIM0004&difference=1',
    'ZWD minus that of other stations',
  ],
];

test('links and a database of b5e411b show what they showed', async ({ page }) => {
  for (const [link, ...words] of LINKS) {
    await test.step(link, async () => {
      await open(page, `/small/${link}`);
      for (const text of words) await expect(page.getByRole('main')).toContainText(text);
      await expect(page.getByRole('alert').filter({ hasText: /not valid|無効/ })).toHaveCount(0);
    });
  }

  await open(page, '/samples/data#history');
  const history = page.locator('#history');
  await history.locator('summary').click();
  for (const text of ['metres.csv, line 2: ztd_mm is 2.31', 'Ignored columns: "remark".', 'rows with a ZTD outside']) {
    await expect(history).toContainText(text);
  }
});
