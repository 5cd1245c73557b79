import { chromium, type Request } from '@playwright/test';
import { chromiumOptions } from '../browser.js';
import { openSite } from './client';
import { DATASET, type Inputs } from './inputs';
import { limitRow, type Row } from './table';

/** What a browser with an empty cache takes until the page is at rest, lazy parts included. */
export async function* pageWeight(inputs: Inputs): AsyncGenerator<Row> {
  const site = await openSite(await inputs.network(1300, 8));
  const browser = await chromium.launch(chromiumOptions());
  try {
    await site.ask('trend');
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const requests: Request[] = [];
    page.on('requestfinished', (request) => requests.push(request));
    await page.goto(`${site.url}/${DATASET}/trend`);
    await page.waitForFunction(() => document.querySelector('canvas') && !document.querySelector('[aria-busy=true]'));
    await page.waitForTimeout(5000);
    const kilobytesOf = async (pattern: RegExp): Promise<number> => {
      const sizes = await Promise.all(
        requests.filter((request) => pattern.test(request.url())).map((request) => request.sizes()),
      );
      return sizes.reduce((sum, { responseBodySize }) => sum + responseBodySize, 0) / 1000 || NaN;
    };
    yield limitRow('Trend page: compressed JavaScript', await kilobytesOf(/\.js(\?|$)/), 600, 'kB');
    yield limitRow('Trend page: land', await kilobytesOf(/\/land\//), 300, 'kB');
  } finally {
    await browser.close();
    await site.stop();
  }
}
