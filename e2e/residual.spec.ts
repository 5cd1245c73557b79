import { expectGoodPng, exportedCsv } from './helpers/export';
import { mapOf, markPixels, pictureOf } from './helpers/map';
import { answerOf, expectAccessible, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

test('the residual map shows a chosen season, and its link holds that', { tag: PIXELS }, async ({ page, browser }) => {
  const { summary, stations } = await answerOf(page, 'small/residual?variable=ztd&season=JJA&year=1998');
  await open(page, '/small/residual');
  await page.getByLabel('Variable').selectOption('ztd');
  await page.getByRole('combobox', { name: 'Season' }).selectOption('JJA');
  await settled(page);
  await page.getByRole('slider', { name: 'Year' }).fill('1998');
  const finding = page.locator('[data-finding]');
  await expect(finding).toContainText('Jun–Aug 1998');
  const [, above, count, mean] = numbersIn(await finding.textContent());
  expect([above, count]).toEqual([stations.filter(({ residual }) => residual > 0).length, summary.stations]);
  expect(Math.abs(mean - summary.mean)).toBeLessThanOrEqual(0.5);
  expect(await markPixels(page)).toBeGreaterThan(10 * summary.stations);
  await expectSameInNewContext(page, browser);
});

test(
  'the slider plays to the last year, redrawing the map without asking the server',
  { tag: PIXELS },
  async ({ page }) => {
    const { years } = await answerOf(page, 'small/residual');
    const last = years.at(-1).year;
    await open(page, `/small/residual?year=${last - 2}`);
    const row = async () => {
      const { width, height, at } = await pictureOf(mapOf(page));
      return Array.from({ length: width }, (_, x) => at(x, height / 2)).join();
    };
    const before = await row();
    const asked: string[] = [];
    page.on('request', (request) => request.url().includes('/api/') && asked.push(request.url()));
    await page.getByRole('button', { name: 'Play' }).click();
    await expect(page).toHaveURL(new RegExp(`year=${last}`));
    await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
    await expect.poll(async () => (await row()) === before).toBe(false);
    expect(asked).toEqual([]);
  },
);

test(
  'all years are small maps without WebGL, with a table and one exported figure',
  { tag: PIXELS },
  async ({ page }) => {
    const { years, stations } = await answerOf(page, 'small/residual');
    await open(page, '/small/residual?layout=all');
    const maps = page.getByRole('list', { name: /anomaly/ }).getByRole('img');
    await expect(maps).toHaveCount(years.length);
    const isPlain = (canvases) => canvases.map((canvas) => canvas.getContext('2d') !== null);
    expect(await page.locator('canvas').evaluateAll(isPlain)).toEqual(years.map(() => true));
    const strongest = years.indexOf(years.toSorted((a, b) => Math.abs(b.mean) - Math.abs(a.mean))[0]);
    expect(await markPixels(page, maps.nth(strongest))).toBeGreaterThan(3 * years[strongest].stations);

    const menu = page.getByRole('group', { name: /anomaly · / });
    const figure = await expectGoodPng(menu, 'color bar');
    expect(figure.name).toContain('all-years');
    for (const [left, top] of [
      [0, 0],
      [0.5, 0],
      [0, 0.5],
      [0.5, 0.5],
    ]) {
      expect(figure.markPixels({ left, top, right: left + 0.5, bottom: top + 0.5 })).toBeGreaterThan(200);
    }
    const { rows } = await exportedCsv(menu);
    expect(rows[0].slice(5, 5 + years.length)).toEqual(stations[0].residualByYear.map((value) => String(value ?? '')));

    await page.getByRole('button', { name: 'Table' }).click();
    await expect(page.getByRole('table', { name: 'Stations' }).getByRole('row')).toHaveCount(stations.length + 1);
    await expectAccessible(page);
    await maps.nth(1).click();
    await expect(page.getByRole('slider', { name: 'Year' })).toHaveValue(String(years[1].year));
  },
);

test('China’s winter of 2016 is a wet El Niño', async ({ page }) => {
  needsRealData();
  await open(page, '/china/residual?year=2016&from=2011-01-01&to=2019-12-31');
  await expect(page.locator('[data-finding]')).toContainText('during El Niño, ZTD was above normal at 6 of 9 stations');
});
