import { exportedCsv } from './helpers/export';
import { mapOf, pixelOf } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, test } from './support/test';

test('a box drawn on the map gives that area’s trend, and stays on the next map', async ({ page, browser }) => {
  const camera = { lat: 36, lon: 138, zoom: 5 };
  await open(page, '/small/region?camera=36,138,5');
  await page.getByRole('button', { name: 'Draw a box' }).click();
  const frame = (await mapOf(page).boundingBox())!;
  const [start, end] = [
    { lat: 37, lon: 137 },
    { lat: 35, lon: 139.5 },
  ].map((corner) => pixelOf(corner, camera, frame));
  await page.mouse.move(frame.x + start.x, frame.y + start.y);
  await page.mouse.down();
  await page.mouse.move(frame.x + end.x, frame.y + end.y, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/box=/);
  await settled(page);

  const box = new URL(page.url()).searchParams.get('box')!;
  expect(box.split(',').map(Number)).toEqual([137, 35, 139.5, 37].map((degrees) => expect.closeTo(degrees, 1)));
  const { summary } = await answerOf(page, `small/region?box=${box}`);
  expect(summary.stations).toBeGreaterThan(3);
  expect(summary.stations).toBeLessThan(40);
  const [, , trend, sigma] = numbersIn(await page.locator('[data-finding]').textContent());
  expect([trend, sigma]).toEqual([summary.trendPerYear, summary.sigma].map((value) => expect.closeTo(value, 2)));
  await expectSameInNewContext(page, browser);

  await page.getByRole('navigation').getByRole('link', { name: 'Trend' }).click();
  await expect(page).toHaveURL(/trend\?.*box=/);
  await expect(page.locator('[data-finding]')).toContainText(`of ${summary.stations} stations`);
});

test('flagged stations are counted, explained, exported, and can be left out', async ({ page }) => {
  const { stations } = await answerOf(page, 'small/trend');
  const flagged = stations.filter(({ flags }) => flags.length > 0);
  const late = flagged.find(({ flags }) => flags.includes('partial-window'));
  await open(page, `/small/trend?station=${late.id}`);
  await expect(page.locator('[data-finding]')).toContainText(`${flagged.length} stations are flagged`);
  await expect(page.getByRole('complementary').last()).toContainText('its number is for other years');
  const csv = await exportedCsv(page.getByRole('group', { name: 'Precipitable water trend', exact: true }));
  expect(csv.rows.find(([id]) => id === late.id)![csv.header.indexOf('Flags')]).toContain('partial-window');

  await open(page, '/small/trend?flagged=omit');
  await expect(page.locator('[data-finding]')).toContainText(`of ${stations.length - flagged.length} stations`);
  await expect(page.locator('[data-finding]')).not.toContainText('flagged');
});
