import { markPixels } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

test(
  'the mean map gives a season at weather stations, and its link holds that',
  { tag: PIXELS },
  async ({ page, browser }) => {
    const { summary, stations } = await answerOf(page, 'small/mean?variable=temperature&season=DJF&sites=weather');
    await open(page, '/small/mean');
    await expect(page.getByRole('figure', { name: 'Against latitude' })).toBeVisible();
    await page.getByLabel('Variable').selectOption('temperature');
    await page.getByLabel('Season').selectOption('DJF');
    await page.getByRole('radio', { name: 'Weather stations' }).check();
    await settled(page);
    const [mean, count] = numbersIn(await page.locator('[data-finding]').textContent());
    expect(Math.abs(mean - summary.mean)).toBeLessThanOrEqual(0.05);
    expect(count).toBe(stations.length);
    expect(await markPixels(page)).toBeGreaterThan(20 * stations.length);
    await expectSameInNewContext(page, browser);
  },
);

test('a dataset of weather alone opens on its temperature', { tag: PIXELS }, async ({ page }) => {
  needsRealData();
  await open(page, '/jma/mean');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mean temperature');
  await expect(page.locator('[data-finding]')).toContainText('falls by');
  expect(await markPixels(page)).toBeGreaterThan(500);
});
