import { expectGoodPng, exportedCsv } from './helpers/export';
import { markPixels } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

test(
  'the EOF page shows a chosen mode beside an index, and its link holds that',
  { tag: PIXELS },
  async ({ page, browser }) => {
    const { modes, stations, days } = await answerOf(page, 'small/eof');
    await open(page, '/small/eof');
    await page.getByRole('combobox', { name: 'Mode' }).selectOption('2');
    await page.getByLabel('Index on the time function').selectOption('nino3');
    await page.getByRole('checkbox', { name: 'Daily' }).check();
    const time = page.getByRole('figure', { name: 'Time function of mode 2' });
    await expect(time).toContainText('NINO.3');
    await time.getByRole('button', { name: 'Zoom in' }).click();
    await settled(page);
    const [mode, share] = numbersIn(await page.locator('[data-finding]').textContent());
    expect([mode, share]).toEqual([2, Number((100 * modes[1].varianceFraction).toFixed(1))]);
    expect(await markPixels(page)).toBeGreaterThan(10 * stations.length);
    await expectSameInNewContext(page, browser);

    const { rows } = await exportedCsv(time);
    const row = rows.find(([day]) => day === days[days.length >> 1]);
    expect(row?.slice(1, 4).map(Number)).toEqual(
      ['timeFunction', 'runningMean30', 'runningMean365'].map((curve) => modes[1][curve][days.length >> 1]),
    );
    await expectGoodPng(page.getByRole('figure', { name: 'Variance by mode' }), 'none');
  },
);

test('China’s first mode holds half the variance, and a mode that it lacks falls back', async ({ page }) => {
  needsRealData();
  await open(page, '/china/eof?from=2011-01-01&to=2019-12-31&mode=10');
  await expect(page.getByText('There is no mode 10 here, so mode 9 is shown.')).toBeVisible();
  await page.getByRole('combobox', { name: 'Mode' }).selectOption('1');
  await expect(page.locator('[data-finding]')).toContainText('Mode 1 explains 50.6%');
});
