import AxeBuilder from '@axe-core/playwright';
import { settled } from './helpers/page';
import { expect, test } from './support/test';

const PAGES = ['trend', 'residual', 'eof', 'correlation', 'mean', 'gradient', 'geoid', 'stations/SIM0001', 'data'];
const READERS = [
  { locale: 'en-GB', viewport: { width: 1440, height: 900 }, mark: 'Simulated data' },
  { locale: 'ja-JP', viewport: { width: 390, height: 844 }, mark: 'シミュレーション' },
];

for (const { mark, ...reader } of READERS) {
  test.describe(`in ${reader.locale} at ${reader.viewport.width} px`, () => {
    test.use(reader);

    for (const path of PAGES) {
      test(`${path} is accessible, fits, and says that it is simulated`, async ({ page }) => {
        await page.goto(`/small/${path}`);
        await settled(page);
        await expect(page.locator('html')).toHaveAttribute('lang', reader.locale.slice(0, 2));
        await expect(page.getByText(mark).filter({ visible: true }).first()).toBeVisible();
        expect(await page.locator('body').innerText()).not.toMatch(/\bNaN\b|undefined|\[object|Infinity/);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
          reader.viewport.width,
        );
        const { violations } = await new AxeBuilder({ page }).analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(' | ')}`)).toEqual([]);
      });
    }
  });
}
