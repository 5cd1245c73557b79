import { lines } from '@/lib/testing/sample-files';
import type { Page } from '@playwright/test';
import { arrowOf, patchesIn } from './helpers/arrows';
import { expectGoodPng, exportedCsv, exportedPng } from './helpers/export';
import { importByApi } from './helpers/import';
import { mapOf, mapsOf, markPixels, pictureOf, pixelOf } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

const finding = (page: Page) => page.locator('[data-finding]');
const show = async (page: Page, label: string) => {
  await page.getByLabel('Show', { exact: true }).selectOption({ label });
  await settled(page);
};

test.describe('one northward and one eastward gradient', () => {
  const dataset = 'test-arrows';
  // At sea, so that the arrows are all the ink there is.
  const camera = { lat: 30.4, lon: 165.4, zoom: 6 };
  const [north, east] = [
    { lat: 30.2, lon: 164.3 },
    { lat: 30.6, lon: 166.3 },
  ];

  test.beforeEach(async ({ page }) => {
    const days = Array.from({ length: 20 }, (_, i) => ({ date: `2020-01-${i + 10}`, noise: i % 2 ? 0.01 : -0.01 }));
    const files = {
      'stations.csv': lines(
        'id,lat,lon,altitude_m',
        `NRTH,${north.lat},${north.lon},0`,
        `EAST,${east.lat},${east.lon},0`,
      ),
      'delays.csv': lines(
        'station,date,ztd_mm,gradient_north_mm,gradient_east_mm',
        ...days.flatMap(({ date, noise }) => [
          `NRTH,${date},2400,${1 + noise},${noise}`,
          `EAST,${date},2400,${noise},${0.6 + noise}`,
        ]),
      ),
    };
    await importByApi(page, dataset, files);
  });
  test.afterEach(({ request }) => request.delete(`/api/datasets/${dataset}`));

  test(
    "point north and east at the reference arrow's scale, on the screen and in the PNG",
    { tag: PIXELS },
    async ({ page }) => {
      await open(page, `/${dataset}/gradient?scale=3&camera=${camera.lat},${camera.lon},${camera.zoom}`);
      const key = page.getByRole('list', { name: 'Legend' }).locator('[data-kind=arrow]');
      await expect(key).toHaveText('1 mm');
      const referencePx = (await key.locator('path').boundingBox())!.width;
      expect(referencePx).toBeGreaterThan(80);

      const picture = await pictureOf(mapOf(page));
      const patches = patchesIn(picture.at, [0, 0, picture.width, picture.height]).sort((a, b) => a.x.low - b.x.low);
      expect(patches.map((patch) => arrowOf(patch).points)).toEqual(['north', 'east']);
      const [from, to] = [pixelOf(north, camera, picture), pixelOf(east, camera, picture)];
      const ends = [
        [patches[0].y.high, from.y],
        [patches[0].y.low, from.y - referencePx],
        [(patches[0].x.low + patches[0].x.high) / 2, from.x],
        [patches[1].x.low, to.x],
        [patches[1].x.high, to.x + 0.6 * referencePx],
        [(patches[1].y.low + patches[1].y.high) / 2, to.y],
      ];
      for (const [drawn, wanted] of ends) expect(Math.abs(drawn - wanted)).toBeLessThan(2.5);

      const { png, regions } = await exportedPng(page.getByRole('main'));
      const at = (x: number, y: number) => [...png.data.subarray(4 * (y * png.width + x), 4 * (y * png.width + x) + 3)];
      // The frame is as large as the plot, and letters are short.
      const arrowsIn = (box: number[]) =>
        patchesIn(at, box.map(Math.round))
          .filter(
            ({ x, y }) =>
              Math.min(x.high - x.low, y.high - y.low) < 60 && Math.max(x.high - x.low, y.high - y.low) > 100,
          )
          .sort((a, b) => a.x.low - b.x.low)
          .map(arrowOf);
      const aboveScaleBar = regions.plot.with(3, regions.plot[3] - 150);
      const [[reference], drawn] = [arrowsIn(regions.legend), arrowsIn(aboveScaleBar)];
      expect(drawn.map(({ points }) => points)).toEqual(['north', 'east']);
      expect(Math.abs(drawn[0].lengthPx / reference.lengthPx - 1)).toBeLessThan(0.03);
      expect(Math.abs(drawn[1].lengthPx / reference.lengthPx - 0.6)).toBeLessThan(0.03);
    },
  );
});

test('mean arrows: the numbers are the analysis’s, the link holds the view, and the figure exports', async ({
  page,
  browser,
}) => {
  await open(page, '/small/gradient');
  await page.getByLabel('Season').selectOption('DJF');
  await page.getByLabel('Remove the geoid’s tilt').check();
  await page.getByLabel('Arrow length').press('ArrowRight');
  await page.getByLabel('Thin out').uncheck();
  await settled(page);
  const { summary, stations } = await answerOf(page, 'small/gradient?season=DJF&correction=geoid');
  const [lengthMm, , count] = numbersIn(await finding(page).textContent());
  expect(lengthMm).toBeCloseTo(summary.lengthMm, 2);
  expect(count).toBe(stations.length);
  const { header, rows } = await exportedCsv(page.getByRole('main'));
  expect(rows.map((row) => Number(row[header.indexOf('East (mm)')]))).toEqual(stations.map(({ eastMm }) => eastMm));
  await expectGoodPng(page.getByRole('main'), 'keys');
  await expectSameInNewContext(page, browser);
});

test('winter and summer are two maps, each with its own mean', { tag: PIXELS }, async ({ page, browser }) => {
  await open(page, '/small/gradient');
  await show(page, 'Winter beside summer');
  await page.getByLabel('Classic').check({ force: true });
  await settled(page);
  const means = await Promise.all(
    ['DJF', 'JJA'].map((season) => answerOf(page, `small/gradient?method=classic&season=${season}`)),
  );
  expect(numbersIn(await finding(page).textContent()).slice(0, 2)).toEqual(
    means.map(({ summary }) => expect.closeTo(summary.lengthMm, 2)),
  );
  await expect(mapsOf(page)).toHaveCount(2);
  for (const map of await mapsOf(page).all()) expect(await markPixels(page, map)).toBeGreaterThan(200);
  await expectSameInNewContext(page, browser);
});

test("the budget's parts switch on and off", { tag: PIXELS }, async ({ page, browser }) => {
  await open(page, '/small/gradient?view=budget');
  const withAll = await markPixels(page);
  for (const part of ['Observed', 'Dry', 'Thermal', 'Wet', 'Geoid'])
    await page.getByLabel(part, { exact: true }).uncheck();
  await page.getByLabel('Unexplained').check();
  await settled(page);
  expect(await markPixels(page)).toBeLessThan(withAll / 2);
  await page.getByLabel('One, as in the thesis').check({ force: true });
  await page.getByLabel('Scale height (km)').fill('5');
  await page.getByLabel('Scale height (km)').blur();
  await settled(page);
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Unexplained');
  await expect(page.getByRole('list', { name: 'Legend' })).not.toContainText('Wet');

  const { summary } = await answerOf(page, 'small/gradient-budget?scaleHeightKm=5');
  expect(numbersIn(await finding(page).textContent())[1]).toBeCloseTo(summary.unexplained.rmsMm, 2);
  await expectSameInNewContext(page, browser);
});

for (const [label, words] of [
  ['Sea-level pressure', /runs from 10\d\d\.\d to 10\d\d\.\d hPa/],
  ['Zenith wet delay', /runs from \d+ to \d+ mm/],
  ['Scale height', /[2-4]\.\d km from the north component/],
] as const) {
  test(`${label}: a coloured map whose link holds the view`, { tag: PIXELS }, async ({ page, browser }) => {
    await open(page, '/small/gradient');
    await show(page, label);
    await page.getByLabel('Season').selectOption('JJA');
    if (label === 'Scale height') await page.getByLabel('East', { exact: true }).check({ force: true });
    await page.getByRole('button', { name: 'Table' }).click();
    await settled(page);
    await expect(finding(page)).toHaveText(words);
    expect(await markPixels(page)).toBeGreaterThan(300);
    await expectSameInNewContext(page, browser);
  });
}

test("a station's page has its gradient series, its triangle and three scatter plots", async ({ page }) => {
  const [station] = (await answerOf(page, 'small/scale-height')).stations;
  await open(page, `/small/stations/${station.id}`);
  const figure = (name: string) => page.getByRole('figure', { name: new RegExp(`^${name}$`) });
  await page.getByRole('heading', { name: 'Delay gradient' }).scrollIntoViewIfNeeded();
  for (const name of ['North gradient', 'East gradient', 'ZTD across the triangle'])
    await expect(figure(name)).toBeVisible();
  await expect(figure('North gradient and slope')).toContainText(`h = ${station.northKm.toFixed(2)} km`);
  await expect(figure('East gradient and slope')).toContainText(`h = ${station.eastKm.toFixed(2)} km`);
  const { rows } = await exportedCsv(figure('Triangle of neighbours'));
  expect(rows.map(([id]) => id)).toEqual([station.id, ...station.neighbours]);
  expect((await exportedPng(figure('Triangle of neighbours'))).markPixels()).toBeGreaterThan(500);
});

test('one month of Hungary gives arrows, and what it cannot give is explained', { tag: PIXELS }, async ({ page }) => {
  needsRealData();
  await open(page, '/hungary/gradient');
  await expect(finding(page)).toContainText('to the south-west');
  expect(await markPixels(page)).toBeGreaterThan(300);
  await show(page, 'Winter beside summer');
  await expect(finding(page)).toContainText('no station has enough summer days');
  await show(page, 'Dry, thermal, wet and geoid parts');
  await expect(page.getByText(/need weather data/)).toBeVisible();
  await open(page, '/china/gradient');
  await expect(page.getByText(/has no delay gradients/)).toBeVisible();
});
