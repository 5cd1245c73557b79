import type { Page } from '@playwright/test';
import { download, expectGoodPng, exportedCsv, exportedPng } from './helpers/export';
import { answerOf, open, settled } from './helpers/page';
import { expect, needsRealData, test } from './support/test';

const menu = (page: Page, title: RegExp) => page.getByRole('group', { name: title });
const TREND_MAP = /^(Precipitable water trend|可降水量のトレンド)$/;
const [LEFT, RIGHT] = [0, 0.5].map((left) => ({ left, top: 0, right: left + 0.5, bottom: 1 }));
/** Where a map has only its frame and the labels of its graticule. */
const MARGIN = { left: 0, top: 0.1, right: 0.06, bottom: 1 };
const isOrange = (red: number, green: number, blue: number) => red > green + 50 && green > blue + 30;
const isBlue = (red: number, green: number, blue: number) => blue > red + 40 && blue > green;
const isBlack = (...channels: number[]) => Math.max(...channels) < 60;

test('a map of dots, as PNG in two sizes and as CSV', async ({ page }) => {
  await open(page, '/small/trend?from=1997-01-01');
  const map = menu(page, TREND_MAP);
  const { name, texts } = await expectGoodPng(map, 'color bar');
  expect(name).toMatch(/^simulated_small_trend_pwv_1997-01-01_2003-12-31.*\.png$/);
  expect(texts.URL).toBe(page.url());
  expect(texts.Disclaimer).toContain('Simulated data');

  const column = await exportedPng(map, /PNG · One column/);
  expect(column.png.width / column.dotsPerMetre).toBeCloseTo(0.089, 4);
  expect(column.markPixels()).toBeGreaterThan(500);

  const { facts, header, rows } = await exportedCsv(map);
  const { stations } = await answerOf(page, 'small/trend?from=1997-01-01');
  const [japanese, trend] = [header.indexOf('name_ja'), header.indexOf('Trend (mm/yr)')];
  expect(rows.map((row) => [row[0], row[japanese], Number(row[trend])])).toEqual(
    stations.map(({ id, nameJa, trendPerYear }) => [id, nameJa, trendPerYear]),
  );
  expect(facts).toMatchObject({ from: '1997-01-01', method: 'standard', link: page.url() });
  expect(facts.simulated).toContain('Simulated data');
});

test('the link in a PNG gives the same PNG', async ({ page }) => {
  await open(page, '/small/trend?lang=ja');
  const fitted = await exportedPng(menu(page, TREND_MAP));
  await page.getByRole('button', { name: '拡大' }).click();
  await expect(page).toHaveURL(/camera=/);
  await settled(page);
  const zoomed = await exportedPng(menu(page, TREND_MAP));
  expect(zoomed.png.data.equals(fitted.png.data)).toBe(false);
  expect(zoomed.texts.Title).toBe('可降水量のトレンド');

  await open(page, zoomed.texts.URL);
  expect((await download(menu(page, TREND_MAP), 'png')).bytes.equals(zoomed.bytes)).toBe(true);
});

test('a map of arrows', async ({ page }) => {
  await open(page, '/small/gradient');
  const { markPixels } = await expectGoodPng(menu(page, /^Mean delay gradient$/), 'keys');
  expect(markPixels(undefined, isBlack)).toBeGreaterThan(5000);
  expect(markPixels(MARGIN)).toBe(0);
});

test('two maps', async ({ page }) => {
  await open(page, '/small/geoid?view=pair');
  const { markPixels } = await expectGoodPng(menu(page, /before and after/), 'keys');
  // The observed arrows are black and the corrected ones orange. The maps' black names are above this part.
  const [observed, corrected] = [LEFT, RIGHT].map((half) => ({ ...half, top: 0.1 }));
  expect(markPixels(observed, isBlack)).toBeGreaterThan(2000);
  expect(markPixels(corrected, isOrange)).toBeGreaterThan(2000);
  expect([markPixels(observed, isOrange), markPixels(corrected, isBlack)]).toEqual([0, 0]);
});

test('small maps', async ({ page }) => {
  await open(page, '/small/residual?layout=all');
  const { markPixels } = await expectGoodPng(menu(page, /^Precipitable water anomaly/), 'color bar');
  for (const half of [LEFT, RIGHT]) expect(markPixels(half)).toBeGreaterThan(500);
});

test('the geoid under the real network, with its credit and warnings and no simulated mark', async ({ page }) => {
  needsRealData();
  await open(page, '/geonet/geoid');
  const { name, texts } = await expectGoodPng(menu(page, /gravity gradient$/), 'color bar');
  expect(texts.Description).toContain('GSIGEO2011');
  expect(texts.Source).toContain('Geospatial Information Authority of Japan');
  expect(texts.Warning).toContain('2,400 mm');
  expect(name + JSON.stringify(texts)).not.toMatch(/simulated/i);
});

test('a bar chart', async ({ page }) => {
  await open(page, '/small/trend');
  await expectGoodPng(menu(page, /Distribution of trends/), 'none');
});

test('line and scatter charts, as PNG, SVG and CSV', async ({ page }) => {
  await open(page, '/small/stations/SIM0005');
  const series = menu(page, /PWV and the fitted model/);
  for (const chart of [series, menu(page, /PWV against temperature/)]) {
    const { markPixels } = await expectGoodPng(chart, 'keys');
    expect(markPixels(undefined, isBlue), 'the days').toBeGreaterThan(10_000);
    expect(markPixels(undefined, isOrange), 'the fit').toBeGreaterThan(2000);
  }

  const { days, values } = await answerOf(page, 'small/series?station=SIM0005');
  const observed = (await exportedCsv(series)).rows.filter(([, pwvMm]) => pwvMm !== '');
  expect(observed.map(([date]) => date)).toEqual(days);
  expect(Math.max(...observed.map(([, pwvMm], i) => Math.abs(Number(pwvMm) - values[i])))).toBeLessThan(0.0051);

  const { name, bytes } = await download(series, /SVG · One column/);
  expect(name).toMatch(/sim0005.*_89mm\.svg$/);
  expect((await download(series, /SVG · One column/)).bytes.equals(bytes)).toBe(true);
  const svg = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
    const each = (selector: string) => [...root.querySelectorAll(selector)];
    return {
      errors: each('parsererror').length,
      width: root.getAttribute('width'),
      texts: each('text').map((element) => element.textContent),
      longestPath: Math.max(...each('#plot path').map((path) => path.getAttribute('d').length)),
    };
  }, bytes.toString());
  expect(svg).toMatchObject({ errors: 0, width: '89mm' });
  expect(svg.texts).toEqual(expect.arrayContaining(['Simulated data', 'PWV (mm)', '1998', 'Daily mean']));
  expect(svg.longestPath).toBeGreaterThan(5000);
  expect(bytes.toString()).not.toMatch(/var\(--|currentColor|class=/);
});

test('an export that fails says so, and the next one works', async ({ page }) => {
  await open(page, '/small/trend');
  const map = menu(page, TREND_MAP);
  await page.evaluate(() => {
    const { decode } = HTMLImageElement.prototype;
    HTMLImageElement.prototype.decode = () => {
      HTMLImageElement.prototype.decode = decode;
      return Promise.reject(new Error('Out of memory.'));
    };
  });
  await map.getByRole('button', { name: 'Export PNG' }).click();
  await expect(map.getByRole('alert')).toHaveText('The export failed: Out of memory.');
  expect((await exportedPng(map)).png.width).toBe(2400);
  await expect(map.getByRole('alert')).toHaveCount(0);
});
