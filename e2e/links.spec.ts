import { mapOf, markPixels } from './helpers/map';
import { copiedLink, open, settled } from './helpers/page';
import { expect, PIXELS, test } from './support/test';

const finding = (page) => page.locator('[data-finding]');

test('back and forward step through the views, and a default is never written', async ({ page }) => {
  await open(page, '/small/trend');
  const first = await finding(page).textContent();
  await page.getByLabel('Variable').selectOption('ztd');
  await expect(page).toHaveURL('/small/trend?variable=ztd');
  await page.getByRole('radio', { name: 'Classic' }).check();
  await expect(page).toHaveURL('/small/trend?variable=ztd&method=classic');
  await page.goBack();
  await expect(page.getByRole('radio', { name: 'Standard' })).toBeChecked();
  await page.goBack();
  await expect(page.getByLabel('Variable')).toHaveValue('pwv');
  await expect(finding(page)).toHaveText(first!);
  await page.goForward();
  await expect(finding(page)).toContainText('ZTD');
  await page.getByLabel('Variable').selectOption('pwv');
  await expect(page).toHaveURL('/small/trend');
});

test('variable, window, method and language carry over to the next view, and the colour range does not', async ({
  page,
}) => {
  await open(page, '/small/trend?variable=zwd&from=1997-01-01&method=classic&range=-2,2&lang=ja');
  await page.getByRole('navigation').getByRole('link', { name: '平均', exact: true }).click();
  await expect(page).toHaveURL('/small/mean?variable=zwd&from=1997-01-01&method=classic&lang=ja');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('天頂湿潤遅延の平均');
});

test('bad parameters fall back, with a notice that names each', async ({ page }) => {
  await open(page, '/small/trend');
  const usual = await finding(page).textContent();
  const bad = [
    'variable=snow',
    'from=2001-02-30',
    'minCoverage=7',
    'camera=1,2',
    'range=3,1',
    'station=<b>',
    'lang=xx',
  ];
  await open(page, `/small/trend?${bad.join('&')}&utm_source=chat`);
  const notice = page.getByRole('alert').filter({ hasText: 'not valid' });
  for (const setting of bad) await expect(notice).toContainText(setting);
  await expect(notice).not.toContainText('utm_source');
  await expect(finding(page)).toHaveText(usual!);
  await notice.getByRole('button', { name: 'Dismiss' }).click();
  await expect(notice).toHaveCount(0);
});

test('an unknown dataset is a 404 that lists the real ones', async ({ page }) => {
  expect((await page.goto('/nowhere/trend'))!.status()).toBe(404);
  await expect(page.getByRole('link', { name: 'small', exact: true })).toHaveAttribute('href', '/small/trend');
});

test('the language comes from the browser', async ({ browser }) => {
  const context = await browser.newContext({ locale: 'ja-JP' });
  const page = await context.newPage();
  await page.goto('/small/trend');
  await expect(page.locator('html')).toHaveAttribute('lang', 'ja');
  await expect(page.getByRole('banner')).toContainText('模擬データ');
  await context.close();
});

test('a slider that never rests stays under Safari’s 100 history calls in 30 s', async ({ page }) => {
  await page.addInitScript(() => {
    const times: number[] = (window.historyCalls = []);
    for (const name of ['pushState', 'replaceState']) {
      const original = History.prototype[name];
      History.prototype[name] = function (...given) {
        times.push(performance.now());
        original.apply(this, given);
      };
    }
  });
  await open(page, '/small/trend?minCoverage=0.5');
  // Answers are held back, so that the time goes to the slider and not to drawing.
  await page.route('**/api/datasets/small/trend?*', () => {});
  await page.getByLabel('Minimum coverage').focus();
  for (let i = 0; i < 151; i++) await page.keyboard.press(i % 2 ? 'ArrowRight' : 'ArrowLeft', { delay: 50 });
  expect(await copiedLink(page)).toMatch(/\?minCoverage=0\.45$/);
  await expect(page).toHaveURL(/\?minCoverage=0\.45$/);
  const times: number[] = await page.evaluate(() => window.historyCalls);
  const most = Math.max(...times.map((start) => times.filter((time) => time >= start && time < start + 30_000).length));
  expect(most).toBeGreaterThan(5);
  expect(most).toBeLessThan(100);
});

test(
  'a slow answer never overwrites a newer one, and the old map stays meanwhile',
  { tag: PIXELS },
  async ({ page }) => {
    await open(page, '/small/trend');
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    const delivered = new Promise((resolve) => {
      void page.route('**/trend?variable=ztd*', async (route) => {
        const response = await route.fetch();
        await held;
        resolve(route.fulfill({ response }));
      });
    });
    await page.getByLabel('Variable').selectOption('ztd');
    await expect(page.getByRole('main')).toHaveAttribute('aria-busy', 'true');
    await expect(finding(page)).toContainText('PWV');
    expect(await markPixels(page)).toBeGreaterThan(500);

    await page.getByLabel('Variable').selectOption('temperature');
    await expect(finding(page)).toContainText('temperature');
    release();
    await delivered;
    await settled(page);
    await expect(finding(page)).toContainText('temperature');
  },
);

test('a server that does not answer is named, and a retry mends it', async ({ page, faults }) => {
  await page.route('**/api/datasets/small/trend?*', (route) => route.abort());
  await open(page, '/small/trend');
  await expect(page.getByRole('heading', { name: 'No connection' })).toBeVisible();
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.includes('ERR_FAILED')));
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(mapOf(page)).toBeVisible();
});

test('a change is not lost when a slow render puts an older address back', async ({ page }) => {
  await open(page, '/small/mean');
  await page.getByLabel('Season').selectOption('DJF');
  await expect(page).toHaveURL(/season=DJF/);
  await page.getByRole('radio', { name: 'Classic' }).evaluate((radio: HTMLElement) => {
    History.prototype.replaceState.call(history, history.state, '', '/small/mean');
    radio.click();
  });
  await expect(page).toHaveURL(/^(?=.*season=DJF)(?=.*method=classic)/);
});
