import { isoDate } from '@/lib/numeric/days';
import { lines } from '@/lib/testing/sample-files';
import { importByApi } from './helpers/import';
import { isMark, mapOf, markPixels, pictureOf, pixelOf } from './helpers/map';
import { answerOf, expectAccessible, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

const finding = (page) => page.locator('[data-finding]');
const panel = (page) => page.getByRole('complementary', { name: 'Selected station' });

test('the front door leads to a map', async ({ page }) => {
  await page.goto('/?lang=ja');
  await expect(page).toHaveURL(/^[^?]+\/[^/]+\/(trend|snapshot)\?lang=ja$/);
  await page.goto('/small');
  await expect(page).toHaveURL('/small/trend');
});

test(
  'all of the simulated network is drawn, and a click reads a station’s trend',
  { tag: PIXELS },
  async ({ page }) => {
    const { stations, summary } = await answerOf(page, 'simulated/trend');
    await open(page, '/simulated/trend');
    await expect(page.getByRole('banner')).toContainText('Simulated data');
    await expect(page.getByRole('link', { name: 'Load real data' })).toHaveAttribute('href', '/simulated/data#import');
    const [, , mean, error, count] = numbersIn(await finding(page).textContent());
    expect(mean).toBeCloseTo(summary.areaMean, 2);
    expect(error).toBeCloseTo(summary.areaMeanSigma, 2);
    expect(count).toBe(stations.length);
    expect(await markPixels(page)).toBeGreaterThan(3 * stations.length);

    // The southernmost station is on a far island, so nothing else lies under the pointer.
    const station = stations.reduce((a, b) => (b.lat < a.lat ? b : a));
    const camera = { lat: station.lat + 0.3, lon: station.lon - 0.5, zoom: 8 };
    await open(page, `/simulated/trend?camera=${camera.lat},${camera.lon},${camera.zoom}`);
    const position = pixelOf(station, camera, (await mapOf(page).boundingBox())!);
    await mapOf(page).hover({ position });
    await expect(page.getByRole('tooltip')).toContainText(station.id);
    await mapOf(page).click({ position });
    await expect(page).toHaveURL(new RegExp(`station=${station.id}`));
    const [trend, sigma] = numbersIn(await panel(page).getByText('±').first().textContent());
    expect(trend).toBeCloseTo(station.trendPerYear, 2);
    expect(sigma).toBeCloseTo(station.sigma, 2);
    await settled(page);
    await expectAccessible(page);
  },
);

test(
  'China opens on its ten stations: nine with a trend, and one marked as left out',
  { tag: PIXELS },
  async ({ page }) => {
    needsRealData();
    await open(page, '/china/trend');
    await expect(finding(page)).toContainText('area of 9 stations');
    await expect(page.getByRole('banner')).not.toContainText('Simulated');
    expect(await markPixels(page)).toBeGreaterThan(200);

    const { stations } = await answerOf(page, 'china/trend?variable=ztd&method=classic&minCoverage=0');
    expect(stations).toHaveLength(10);
    const camera = { lat: 29, lon: 118, zoom: 4.1 };
    // So narrow a range gives each station the colour of one end of the scale.
    await open(page, '/china/trend?method=classic&camera=29,118,4.1&range=-0.001,0.001');
    const short = stations.find(({ id }) => id === 'YONG');
    await mapOf(page).hover({ position: pixelOf(short, camera, (await mapOf(page).boundingBox())!) });
    await expect(page.getByRole('tooltip')).toContainText('Left out: coverage');

    await page.getByText('1 station left out').click();
    await page.getByRole('button', { name: 'Accept any coverage' }).click();
    await expect(finding(page)).toContainText('area of 10 stations');
    const verdicts = new Set();
    for (const method of ['Classic', 'Standard']) {
      await page.getByRole('radio', { name: method }).check();
      const answer = await answerOf(page, `china/trend?variable=ztd&method=${method.toLowerCase()}&minCoverage=0`);
      await settled(page);
      const picture = await pictureOf(mapOf(page));
      for (const station of answer.stations) {
        const { x, y } = pixelOf(station, camera, picture);
        const [red, , blue] = picture.at(x + 5, y);
        expect((blue - red) * Math.sign(station.trendPerYear), `teal or brown at ${station.id}`).toBeGreaterThan(30);
        expect(isMark(picture.at(x, y)), `filled at ${station.id}`).toBe(station.significant);
        verdicts.add(station.significant);
      }
    }
    expect(verdicts.size).toBe(2);
  },
);

test('China, asked for PWV, says that weather data is missing and offers ZTD', async ({ page }) => {
  needsRealData();
  await open(page, '/china/trend?variable=pwv');
  await expect(page.getByRole('heading', { name: 'Weather data is missing' })).toBeVisible();
  await expect(page).toHaveURL(/variable=pwv/);
  await expect(mapOf(page)).toHaveCount(0);
  await expect(finding(page)).toBeEmpty();
  await expect(page.getByRole('link', { name: 'Add data' })).toHaveAttribute('href', /\/china\/data.*#import/);
  await page.getByRole('button', { name: 'Show ZTD instead' }).click();
  await expect(finding(page)).toContainText('ZTD changed by');
});

test('a window too short for a trend gives the reason and the way back', async ({ page }) => {
  await open(page, '/small/trend?from=2000-01-01&to=2000-12-31');
  await expect(page.getByRole('heading', { name: /No station has enough data/ })).toBeVisible();
  await expect(page.getByText(/stations left out/)).toBeVisible();
  await page.getByRole('button', { name: 'Use the whole record' }).click();
  await expect(mapOf(page)).toBeVisible();
});

test('a link holds the whole trend view', async ({ page, browser }) => {
  await open(page, '/small/trend');
  await page.getByLabel('Variable').selectOption('ztd');
  await page.getByLabel('From').fill('1997-03-01');
  await page.getByRole('radio', { name: 'Classic' }).check();
  await page.getByText('More settings').click();
  await page.getByLabel('Steps removed').selectOption('none');
  await page.getByLabel('Minimum coverage').fill('0.5');
  await page.getByLabel('Colour range').fill('2.5');
  await page.getByRole('combobox', { name: 'Find a station' }).fill('sim0007');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Zoom in' }).first().click();
  await page.getByRole('button', { name: '日本語' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('天頂大気遅延のトレンド');
  await expect(page.getByRole('list', { name: '凡例' }).first()).toContainText('+2.5');
  await expectSameInNewContext(page, browser);
  const keys = [...new URL(page.url()).searchParams.keys()].sort();
  expect(keys).toEqual(['camera', 'from', 'lang', 'method', 'minCoverage', 'range', 'station', 'steps', 'variable']);
});

test('the cubic term has its own map and link', { tag: PIXELS }, async ({ page, browser }) => {
  await open(page, '/small/trend');
  await page.getByRole('radio', { name: 'Cubic' }).check();
  await expect(page.getByRole('list', { name: 'Legend' }).filter({ hasText: 'Cubic coefficient' })).toContainText(
    'mm/yr³',
  );
  await expectSameInNewContext(page, browser);
  expect(await markPixels(page)).toBeGreaterThan(500);
});

test('records that start in different years open on the years that most cover', async ({ page, dataset }) => {
  const ids = ['OLD1', 'NEW1', 'NEW2', 'NEW3', 'NEW4'];
  const rows = ids.flatMap((id, k) =>
    Array.from({ length: 3653 }, (_, i) => `${id},${isoDate(10957 + i)},${2400 + ((i * 7 + k) % 11)}`).slice(
      k === 0 ? 0 : 2192,
    ),
  );
  await importByApi(page, dataset, {
    'stations.csv': lines('id,lat,lon,altitude_m', ...ids.map((id, k) => `${id},35,${135 + k},10`)),
    'delays.csv': lines('station,date,ztd_mm', ...rows),
  });
  await open(page, `/${dataset}/trend`);
  await expect(finding(page)).toContainText(/2006 to 2009.*of 5 stations/);
  await page.getByRole('button', { name: 'Show 2000 to 2009', exact: true }).click();
  await expect(finding(page)).toContainText(/2000 to 2009/);
  await expect(page.getByRole('button', { name: 'Show 2000 to 2009', exact: true })).toBeHidden();
});
