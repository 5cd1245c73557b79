import type { Locator, Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { download, expectGoodPng, exportedCsv } from './helpers/export';
import { importByApi } from './helpers/import';
import { answerOf, expectAccessible, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, test } from './support/test';

const ID = 'SIM0009';
const PAGE = `/small/stations/${ID}`;

const chart = (page: Page, name: string | RegExp) => page.getByRole('figure', { name, exact: true });
const seriesChart = (page: Page) => chart(page, /and the fitted model$/);
const part = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const fact = (scope: Page | Locator, label: string) => scope.locator(`dt:text-is("${label}") + dd`);
const tag = (html: string, name: string) =>
  new RegExp(`<meta (?:property|name)="${name}" content="([^"]*)"`).exec(html)?.[1].replaceAll('&amp;', '&');

/** Each number of the text is the given one, rounded to the decimals that are shown. */
function expectRounded(text: string | null | undefined, values: number[]) {
  const shown = text!.match(/−?\d[\d,]*(\.\d+)?/g)!.slice(0, values.length);
  const rounded = values.map((value, i) => +value.toFixed(shown[i].split('.')[1]?.length ?? 0));
  expect(numbersIn(shown.join(' '))).toEqual(rounded);
}

async function rowOf(page: Page, query: string, id = ID) {
  return (await answerOf(page, query)).stations.find((station) => station.id === id);
}

test('a map’s panel leads to the page, and both give the map’s numbers', async ({ page }) => {
  const query = 'variable=ztd&from=1997-01-01&method=classic&season=JJA';
  const row = await rowOf(page, `small/trend?${query}`);
  await open(page, `/small/trend?${query}&station=${ID}`);
  const panel = page.getByRole('complementary');
  await expect(panel.getByRole('heading', { name: row.name })).toBeVisible();
  expectRounded(await fact(panel, 'Trend').textContent(), [row.trendPerYear, row.sigma]);
  await expect(panel.getByRole('figure').first().locator('[data-series] path')).toHaveCount(2);

  await panel.getByRole('link', { name: 'Open the station’s page' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(row.name);
  await settled(page);
  expect(Object.fromEntries(new URL(page.url()).searchParams)).toEqual(Object.fromEntries(new URLSearchParams(query)));
  expectRounded(await fact(page, 'Trend ± 1σ').textContent(), [row.trendPerYear, row.sigma]);
  expectRounded(await fact(page, 'Days with data').textContent(), [row.days]);
});

test('the numbers, the steps and the exported series equal the API’s', async ({ page }) => {
  await open(page, PAGE);
  const row = await rowOf(page, 'small/trend');
  expectRounded(await fact(page, 'Trend ± 1σ').textContent(), [row.trendPerYear, row.sigma]);
  expectRounded(await fact(page, 'Annual amplitude').textContent(), [row.annualAmplitude]);
  expectRounded(await fact(page, '… if the noise were white').textContent(), [row.whiteNoiseSigma]);
  expectRounded(await fact(page, 'Cubic coefficient').textContent(), [
    (await rowOf(page, 'small/cubic')).cubicCoefficient,
  ]);
  await expect(page.getByText(row.significant ? /^Significant/ : /^Not significant/)).toBeVisible();
  await expect(page.getByText('Interpolated from weather stations')).toBeVisible();

  const [step] = (await rowOf(page, 'small/steps')).steps;
  const cells = part(page, 'Steps').getByRole('row', { name: step.date }).getByRole('cell');
  expectRounded(await cells.nth(1).textContent(), [step.sizeMm, step.sigmaMm]);
  await expect(chart(page, /before and after/)).toBeVisible();
  await expect(seriesChart(page).locator('.recharts-reference-line')).toHaveCount(1);
  await expect(seriesChart(page).getByText('2000', { exact: true })).toBeVisible();

  const { percentPerKelvin } = await rowOf(page, 'small/clausius-clapeyron');
  expectRounded(await chart(page, 'PWV against temperature').getByText(/r = /).textContent(), [percentPerKelvin]);
  await expect(part(page, 'From delay to water vapour').getByRole('figure')).toHaveCount(8);

  const { days, values } = await answerOf(page, `small/series?station=${ID}`);
  const exported = (await exportedCsv(seriesChart(page))).rows.filter(([, value]) => value !== '');
  expect(exported.map(([date]) => date)).toEqual(days);
  expect(Math.max(...exported.map(([, value], i) => Math.abs(+value - values[i])))).toBeLessThan(0.006);
});

test('dragging zooms every chart from the whole record down to single epochs', async ({ page }) => {
  await open(page, `${PAGE}?variable=ztd`);
  const plot = seriesChart(page).getByRole('application');
  const box = (await plot.boundingBox())!;
  for (let drags = 0; drags < 3; drags++) {
    const before = page.url();
    await plot.hover({ position: { x: box.width * 0.7, y: 100 } });
    await page.mouse.down();
    await page.mouse.move(box.x + box.width * 0.8, box.y + 100, { steps: 2 });
    await page.mouse.up();
    await expect(page).not.toHaveURL(before);
    await settled(page);
  }
  await expect(seriesChart(page).getByText('Single epochs').first()).toBeVisible();
  await expect(chart(page, 'Zenith wet delay').getByText('2000', { exact: true })).toHaveCount(0);

  const rows = (await exportedCsv(seriesChart(page))).rows.filter(([, value]) => value !== '');
  const [from, to] = [rows[0][0], rows.at(-1)![0]].map((time) => time.slice(0, 10));
  const { timeS, values } = await answerOf(page, `small/epochs?station=${ID}&variable=ztd&from=${from}&to=${to}`);
  expect(rows.length).toBeGreaterThan(16);
  for (const [time, value] of rows) expect(+value).toBe(values[timeS.indexOf(Date.parse(time) / 1000)]);

  await plot.press('Home');
  await expect(plot).toContainText(`${rows[0][0].slice(0, 16).replace('T', ' ')} UTC`);
  await plot.press('0');
  await expect(page).toHaveURL(`${PAGE}?variable=ztd`);
  await page.goBack();
  await expect(seriesChart(page).getByText('Single epochs').first()).toBeVisible();
});

test('the address holds the whole view', async ({ page, browser }) => {
  await open(page, PAGE);
  await page.getByLabel('Variable').selectOption('zwd');
  await page.getByLabel('From', { exact: true }).fill('1997-03-01');
  await page.getByRole('radio', { name: 'Classic' }).check();
  await page.getByLabel('Steps removed').selectOption('detected');
  await settled(page);
  await page.getByLabel('Also with the steps left in').check();
  await page.getByLabel('Running mean').selectOption('365');
  await page
    .getByRole('checkbox', { name: /^Compare with/ })
    .first()
    .check();
  await page.getByRole('combobox', { name: 'Compare with…' }).fill('SIM0050');
  await page.getByRole('option', { name: /SIM0050/ }).click();
  await page.getByLabel(/^Show differences/).check();
  await seriesChart(page).getByRole('button', { name: 'Zoom in on time' }).click();
  await expect(chart(page, 'ZWD minus that of other stations').locator('[data-series] path')).toHaveCount(2);
  await expectSameInNewContext(page, browser);
  expect([...new URL(page.url()).searchParams.keys()].sort().join(' ')).toBe(
    'compare difference from method raw smooth steps variable zoom',
  );
  await expectAccessible(page);
});

test('a series and a scatter plot export as PNG and SVG', async ({ page }) => {
  await open(page, PAGE);
  for (const figure of [seriesChart(page), chart(page, 'PWV against temperature')]) {
    expect((await expectGoodPng(figure, 'keys')).name).toContain(ID.toLowerCase());
    const svg = (await download(figure, /^SVG/)).bytes.toString();
    for (const words of [ID, 'Simulated data', 'PWV (mm)', '>20<']) expect(svg).toContain(words);
  }
});

test('an alias or a name leads to the page, and an unknown station to suggestions', async ({ page }) => {
  const { aliases, nameJa } = await rowOf(page, 'small/stations');
  for (const name of [aliases[0], ID.toLowerCase(), nameJa]) {
    const response = await page.request.get(`/small/stations/${encodeURIComponent(name)}?method=classic`);
    expect(response.url()).toMatch(new RegExp(`${PAGE}\\?method=classic$`));
  }
  expect((await page.goto('/small/stations/SMI0009'))!.status()).toBe(404);
  await settled(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Station not found');
  await expectAccessible(page);
  await page.getByRole('main').getByRole('listitem').first().getByRole('link').click();
  await expect(page).toHaveURL(PAGE);
});

test('a link unfurls with its trend and a picture', async ({ page, baseURL }) => {
  const row = await rowOf(page, 'small/trend?variable=ztd');
  // A server that is busy with other tests sends the page without waiting for the trend.
  let html = '';
  await expect
    .poll(async () => (html = await (await page.request.get(`${PAGE}?variable=ztd&from=never`)).text()))
    .toContain('ZTD trend');
  const head = html.slice(0, html.indexOf('</head>'));
  expect(tag(head, 'og:title')).toBe(`${row.name} (${ID}) · Simulated data`);
  expect(tag(head, 'og:description')).toMatch(/^Simulated data · ZTD trend/);
  expectRounded(tag(head, 'og:description'), [row.trendPerYear, row.sigma]);
  expect(tag(head, 'twitter:card')).toBe('summary_large_image');

  const picture = tag(head, 'og:image')!;
  expect(picture.startsWith(`${baseURL}${PAGE}/preview.png?variable=ztd`)).toBe(true);
  const { width, height, data } = PNG.sync.read(await (await page.request.get(picture)).body());
  expect([width, height]).toEqual([tag(head, 'og:image:width'), tag(head, 'og:image:height')].map(Number));
  let [blue, orange] = [0, 0];
  for (let i = 4 * width * 160; i < data.length; i += 4) {
    blue += Number(data[i + 2] - data[i] > 60);
    orange += Number(data[i] - data[i + 2] > 120);
  }
  expect(Math.min(blue, orange), 'pixels of the series and of the model').toBeGreaterThan(1000);

  const headers = { 'x-forwarded-host': 'atlas.example', 'x-forwarded-proto': 'https' };
  const proxied = await (await page.request.get(PAGE, { headers })).text();
  expect(tag(proxied, 'og:image')).toMatch(/^https:\/\/atlas\.example\/small\//);
});

test('odd ids stay text, and work in links', async ({ page }) => {
  const ids = ['a/b', '<script>', '=1+1', '100%', 'a%2Fb', '..', 'つくば?#'];
  const files = {
    'stations.csv': ['id,lat,lon,altitude_m', ...ids.map((id, i) => `${id},${36 + i / 10},140,10`)].join('\n'),
    'delays.csv': [
      'station,date,ztd_mm',
      ...ids.flatMap((id) => [1, 2, 3].map((day) => `${id},2020-01-0${day},240${day}`)),
    ].join('\n'),
  };
  try {
    await importByApi(page, 'odd-ids', files);
    await open(page, `/odd-ids/stations/${encodeURIComponent(ids.at(-1)!)}`);
    for (const id of ids) {
      await part(page, 'Neighbours').getByRole('link', { name: id, exact: true }).click();
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(id);
      await expect(page).toHaveTitle(`${id} · odd-ids · Vapor Atlas`);
      await expect(fact(page, 'Mean, by calendar month')).toHaveText('2402.0 mm');
      const picture = tag(await (await page.request.get(page.url())).text(), 'og:image')!;
      expect((await page.request.get(picture)).headers()['content-type']).toBe('image/png');
    }
    await page.getByRole('checkbox', { name: 'Compare with =1+1' }).check();
    await settled(page);
    expect((await exportedCsv(chart(page, 'ZTD beside other stations'))).header[1]).toBe("'=1+1 (mm)");
  } finally {
    await page.request.delete('/api/datasets/odd-ids');
  }
});

test.describe('a part that lacks its input says so', () => {
  test.beforeEach(needsRealData);

  test('with ZTD alone', async ({ page }) => {
    await open(page, '/china/stations/FJPT?variable=pwv');
    await expect(page.getByText(/^ZTD is shown instead.*weather data is missing/)).toBeVisible();
    const row = await rowOf(page, 'china/trend?variable=ztd', 'FJPT');
    expectRounded(await fact(page, 'Trend ± 1σ').textContent(), [row.trendPerYear, row.sigma]);
    await expect(part(page, 'From delay to water vapour').getByRole('link', { name: 'Add data' })).toBeVisible();
  });

  test('with one month', async ({ page }) => {
    await open(page, '/hungary/stations/BUTE');
    await expect(chart(page, 'ZTD').getByText('Single epochs')).toBeVisible();
    await expect(part(page, 'Long-term change')).toContainText('three years');
    await expect(fact(page, 'Trend ± 1σ')).toHaveCount(0);
  });

  test('with a position alone', async ({ page }) => {
    await open(page, '/geonet/stations/J841');
    await expect(page).toHaveURL('/geonet/stations/000841');
    await expect(page.getByText('has a position but no delays')).toBeVisible();
    await expect(part(page, 'Neighbours').getByRole('link')).toHaveCount(8);
  });

  test('at a weather station', async ({ page }) => {
    await open(page, '/jma/stations/47670?variable=pwv');
    await expect(page.getByLabel('Variable')).toHaveValue('temperature');
    const { days, values } = await answerOf(page, 'jma/series?station=47670&variable=temperature');
    // The record has some months twice, and each calendar month counts by its length.
    const meanOf = (numbers: number[]) => numbers.reduce((a, b) => a + b) / numbers.length;
    const months = Array.from({ length: 12 }, (_, month) =>
      meanOf(values.filter((_, i) => +days[i].slice(5, 7) === month + 1)),
    );
    const lengths = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    const mean = meanOf(months.map((value, month) => value * lengths[month])) / meanOf(lengths);
    expectRounded(await fact(page, 'Mean, by calendar month').textContent(), [mean]);
    await expect(part(page, 'Delay gradient')).toHaveCount(0);
  });
});
