import { expected } from '@/lib/testing/shared-data';
import { expectGoodPng, exportedCsv } from './helpers/export';
import { mapOf, mapsOf, markPixels, pictureOf } from './helpers/map';
import { answerOf, expectSameInNewContext, numbersIn, open, settled } from './helpers/page';
import { expect, needsRealData, PIXELS, test } from './support/test';

test(
  'GEONET with no delays is drawn on the GSI geoid, and the model can be changed',
  { tag: PIXELS },
  async ({ page, browser }) => {
    needsRealData();
    await open(page, '/geonet/geoid');
    const legend = page.getByRole('list', { name: 'Legend' });
    await expect(legend).toContainText('GSIGEO2011');
    await expect(page.getByText(/2,400 mm is assumed/)).toBeVisible();
    const { header, rows } = await exportedCsv(page.getByRole('main'));
    expect(rows).toHaveLength(1322);
    const urakawa = rows.find(([id]) => id === '020891')!;
    expect(Number(urakawa[header.indexOf('North (mm)')])).toBeCloseTo(expected().geoid.stations['020891'].northMm, 2);
    await expectGoodPng(page.getByRole('main'), 'color bar');

    await page.getByLabel('Geoid model').selectOption('egm96');
    await page.getByLabel('Geoid height', { exact: true }).selectOption('none');
    await settled(page);
    await expect(legend).toContainText('EGM96');
    expect(await markPixels(page), 'pixels of arrows alone').toBeGreaterThan(500);
    await expectSameInNewContext(page, browser);
  },
);

test('observed and corrected arrows are overlaid, with the smoothing in numbers', async ({ page, browser }) => {
  await open(page, '/small/geoid');
  await page.getByLabel('Show', { exact: true }).selectOption('overlay');
  await page.getByLabel('Season').selectOption('JJA');
  await settled(page);
  const { smoothing } = (await answerOf(page, 'small/gradient?correction=geoid&season=JJA')).summary;
  const finding = await page.locator('[data-finding]').textContent();
  expect(finding).toContain('makes the field smoother');
  expect(numbersIn(finding).slice(1, 3)).toEqual([
    expect.closeTo(smoothing.beforeMm, 2.9),
    expect.closeTo(smoothing.afterMm, 2.9),
  ]);
  await expectSameInNewContext(page, browser);
});

test('side by side, the two maps move together', { tag: PIXELS }, async ({ page, browser }) => {
  await open(page, '/small/geoid?view=pair&layer=none');
  const [left, right] = [mapOf(page), mapsOf(page).nth(1)];
  const centreOfMarks = async (map: typeof left) => {
    const { width, height, at } = await pictureOf(map);
    let [sum, count] = [0, 0];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) if (at(x, y)[2] < 120) [sum, count] = [sum + y, count + 1];
    }
    return sum / count;
  };
  const before = await centreOfMarks(right);
  const box = (await left.boundingBox())!;
  await page.mouse.move(box.x + 60, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + 60, box.y + 160, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/camera=/);
  await settled(page);
  expect(Math.abs((await centreOfMarks(right)) - before - 60)).toBeLessThan(4);
  await expectSameInNewContext(page, browser);
});
