import { expectGoodPng } from './helpers/export';
import { mapsOf, markPixels } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, PIXELS, test } from './support/test';

test(
  'the correlation map follows index, season and lag, and its link holds them',
  { tag: PIXELS },
  async ({ page, browser }) => {
    const { stations } = await answerOf(page, 'small/correlation?variable=temperature&index=ao&season=DJF&lag=1');
    await open(page, '/small/correlation');
    await page.getByLabel('Variable').selectOption('temperature');
    await page.getByRole('combobox', { name: 'Index' }).selectOption('ao');
    await page.getByRole('combobox', { name: 'Season' }).selectOption('DJF');
    await page.getByRole('slider', { name: 'Lag' }).fill('1');
    await settled(page);
    const rs = stations.map(({ r }) => Number(r.toFixed(2)) + 0);
    const numbers = async () => numbersIn(await page.locator('[data-finding]').textContent()).slice(0, 3);
    await expect.poll(numbers).toEqual([Math.min(...rs), Math.max(...rs), stations.length]);
    await settled(page);
    expect(await markPixels(page)).toBeGreaterThan(10 * stations.length);
    await expectSameInNewContext(page, browser);
  },
);

test('the joint regression has a map and a share for each index', async ({ page }) => {
  const { joint } = (await answerOf(page, 'small/correlation')).summary;
  await open(page, '/small/correlation?model=joint');
  const [enso, pdo] = [joint.enso, joint.pdo].map(({ meanShare }) => (100 * meanShare).toFixed(1));
  await expect(page.locator('[data-finding]')).toContainText(`NINO.3 explains ${enso}% and PDO ${pdo}%`);
  await expect(mapsOf(page)).toHaveCount(2);
  const figure = await expectGoodPng(
    page.getByRole('main').getByRole('button', { name: 'Table' }).locator('..'),
    'color bar',
  );
  for (const left of [0, 0.5]) {
    expect(figure.markPixels({ left, top: 0, right: left + 0.5, bottom: 1 })).toBeGreaterThan(200);
  }
});

test('a drag of the lag slider hangs up on every answer but the last', async ({ page }) => {
  await open(page, '/small/correlation');
  const [asked, givenUp] = [[], []];
  const lagOf = (request) => new URL(request.url()).searchParams.get('lag');
  await page.route('**/correlation?*', (route) => void asked.push(lagOf(route.request())));
  page.on('requestfailed', (request) => givenUp.push(lagOf(request)));
  for (const lag of ['1', '2', '3']) {
    await page.getByRole('slider', { name: 'Lag' }).fill(lag);
    await expect.poll(() => asked).toContain(lag);
  }
  await expect.poll(() => givenUp).toEqual(asked.slice(0, -1));
});

test('a missing index says how to add it', async ({ page }) => {
  await open(page, '/small/correlation?index=soi');
  await expect(page.getByRole('heading', { name: 'A climate index is missing' })).toBeVisible();
  await expect(page.getByRole('main')).toContainText('vapor-atlas fetch indices --dataset small');
  await page.getByRole('combobox', { name: 'Index' }).selectOption('pdo');
  await expect(page.locator('[data-finding]')).toContainText('with PDO');
});
