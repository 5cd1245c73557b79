import { mapOf, markPixels, pictureOf, pixelOf, withoutWebGl } from './helpers/map';
import { answerOf, expectAccessible, open } from './helpers/page';
import { expect, PIXELS, test } from './support/test';

const panel = (page) => page.getByRole('complementary', { name: 'Selected station' });
const cameraIn = (url: URL) => url.searchParams.get('camera')?.split(',').map(Number) ?? [];

for (const renderer of ['WebGL', 'Canvas']) {
  test(`${renderer} puts land and sea where they are, on both sides of 180°`, { tag: PIXELS }, async ({ page }) => {
    if (renderer === 'Canvas') await withoutWebGl(page);
    const views = [
      { camera: { lat: 35.5, lon: 138, zoom: 6 }, land: { lat: 36.4, lon: 138.3 }, sea: { lat: 34.85, lon: 138.62 } },
      { camera: { lat: 66, lon: 180, zoom: 4 }, land: { lat: 67.3, lon: 183 }, sea: { lat: 63.3, lon: 183 } },
    ];
    for (const { camera, land, sea } of views) {
      await open(page, `/small/mean?table=0&camera=${camera.lat},${camera.lon},${camera.zoom}`);
      const picture = await pictureOf(mapOf(page));
      const [onLand, atSea] = [land, sea]
        .map((place) => pixelOf(place, camera, picture))
        .map(({ x, y }) => picture.at(x, y));
      expect(onLand).toEqual([0xfb, 0xfa, 0xf7]);
      expect(atSea).not.toEqual(onLand);
    }
  });
}

test('without WebGL the stations are still drawn, and the table is open', { tag: PIXELS }, async ({ page }) => {
  const { stations } = await answerOf(page, 'small/trend');
  await withoutWebGl(page);
  await open(page, '/small/trend');
  await expect(page.getByRole('table', { name: 'Stations' }).getByRole('row')).toHaveCount(stations.length + 1);
  expect(await markPixels(page)).toBeGreaterThan(500);
  await expectAccessible(page);
});

test('the table sorts and opens a station by keyboard alone', async ({ page }) => {
  const { stations } = await answerOf(page, 'small/trend');
  const falling = stations.sort((a, b) => b.trendPerYear - a.trendPerYear).map(({ id }) => id);
  await open(page, '/small/trend');
  await page.getByRole('button', { name: 'Table' }).press('Enter');
  const table = page.getByRole('table', { name: 'Stations' });
  const heading = table.getByRole('columnheader', { name: 'Trend (mm/yr)' });
  await heading.getByRole('button').press('Enter');
  await page.keyboard.press('Enter');
  await expect(heading).toHaveAttribute('aria-sort', 'descending');
  await expect(table.getByRole('rowheader')).toHaveText(falling);

  await table.getByRole('button', { name: 'Longitude' }).press('Tab');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(panel(page)).toContainText(falling[1]);
  await page.keyboard.press('Escape');
  await expect(panel(page)).toHaveCount(0);
});

test('keys, dragging and the wheel move the camera in the address', async ({ page }) => {
  await open(page, '/small/trend?camera=36,138,6');
  const degreesPerPx = 360 / (512 * 2 ** 6);
  await mapOf(page).press('ArrowRight');
  await expect(page).toHaveURL((url) => Math.abs(cameraIn(url)[1] - (138 + 80 * degreesPerPx)) < 1e-3);
  await page.mouse.move(700, 200);
  await page.mouse.down();
  await page.mouse.move(880, 200, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL((url) => Math.abs(cameraIn(url)[1] - (138 - 100 * degreesPerPx)) < 1e-3);
  await page.mouse.wheel(0, -260);
  await expect(page).toHaveURL((url) => cameraIn(url)[2] === 7);
  await expect(panel(page)).toHaveCount(0);
  await page.getByRole('button', { name: 'Show all stations' }).click();
  await expect(page).toHaveURL('/small/trend');
});

test('search finds a station by its English or Japanese name', async ({ page }) => {
  const { stations } = await answerOf(page, 'small/trend');
  await open(page, '/small/trend');
  for (const [station, name] of [
    [stations[11], stations[11].name.toUpperCase()],
    [stations[22], stations[22].nameJa],
  ]) {
    await page.getByRole('combobox', { name: 'Find a station' }).fill(name);
    await page.getByRole('option', { name: station.id }).click();
    await expect(panel(page)).toContainText(station.id);
  }
});

test('a station in an inset can be pointed at', async ({ page }) => {
  await open(page, '/simulated/stations?kinds=gnss');
  await page.getByRole('button', { name: 'Layers' }).click();
  await page.getByLabel('Far islands in insets').check();
  await page.keyboard.press('Escape');
  const { stations } = await answerOf(page, 'simulated/stations');
  const [southmost] = stations.filter(({ kind }) => kind === 'gnss').sort((a, b) => a.lat - b.lat);
  await open(page, `/simulated/stations?kinds=gnss&inset=1&station=${southmost.id}`);
  const ring = await mapOf(page).locator('circle').last().boundingBox();
  const [x, y] = [ring.x + ring.width / 2, ring.y + ring.height / 2];
  const boxes = await Promise.all((await page.locator('[data-inset]').all()).map((inset) => inset.boundingBox()));
  expect(boxes.filter((box) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height)).toHaveLength(
    1,
  );
  await page.mouse.move(x, y);
  await expect(page.getByRole('tooltip')).toContainText(southmost.id);
});
