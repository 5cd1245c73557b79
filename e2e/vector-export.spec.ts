import { execFileSync, spawnSync } from 'node:child_process';
import { PNG } from 'pngjs';
import { download, exportedPng } from './helpers/export';
import { open } from './helpers/page';
import { expect, test } from './support/test';

const lacking = ['rsvg-convert', 'pdftoppm', 'pdftotext'].filter((name) => spawnSync(name, ['-v']).error);
if (lacking.length > 0 && process.env.VAPOR_ATLAS_REQUIRE_SHARED) throw new Error(`Not installed: ${lacking}`);

const run = (input, program, ...args) => execFileSync(program, args, { input, maxBuffer: 2 ** 28 });
const CELL_PX = 20;

/** The share of cells whose mean colour differs. Programs smooth edges each in their own way, so pixels cannot be compared. */
function differingShare(one, other) {
  let [cells, differing] = [0, 0];
  for (let top = 0; top + CELL_PX < Math.min(one.height, other.height); top += CELL_PX) {
    for (let left = 0; left + CELL_PX < one.width; left += CELL_PX) {
      const sums = [0, 0, 0];
      for (let i = 0; i < 3 * CELL_PX ** 2; i++) {
        const [x, y] = [left + (Math.floor(i / 3) % CELL_PX), top + Math.floor(i / 3 / CELL_PX)];
        sums[i % 3] += one.data[4 * (y * one.width + x) + (i % 3)] - other.data[4 * (y * other.width + x) + (i % 3)];
      }
      cells++;
      differing += +sums.some((sum) => Math.abs(sum) / CELL_PX ** 2 > 20);
    }
  }
  return differing / cells;
}

for (const [what, address, title, words] of [
  ['map', 'trend?surface=1&borders=1&lang=ja', /^可降水量のトレンド$/, '可降水量のトレンド'],
  ['chart', 'stations/SIM0005?cubic=1&lang=ja', /当てはめたモデル/, '季節変化'],
] as const) {
  test(`a ${what} as SVG and as PDF, drawn by other programs, looks like its PNG`, async ({ page }) => {
    test.skip(lacking.length > 0, `Not installed: ${lacking}`);
    await open(page, `/small/${address}`);
    const menu = page.getByRole('group', { name: title });
    const { png } = await exportedPng(menu, /PNG · 1段幅/);
    const [svg, pdf] = [(await download(menu, /SVG · 1段幅/)).bytes, (await download(menu, /PDF · 1段幅/)).bytes];
    const size = [png.width, png.height].map(String);
    const drawn = [
      run(svg, 'rsvg-convert', '-w', size[0]),
      run(pdf, 'pdftoppm', '-png', '-scale-to-x', size[0], '-scale-to-y', '-1', '-'),
    ].map((bytes) => PNG.sync.read(bytes));
    for (const other of drawn) {
      expect(Math.abs(other.height - png.height)).toBeLessThan(3);
      expect(differingShare(png, other)).toBeLessThan(0.01);
    }
    expect(differingShare(png, { ...png, data: Buffer.alloc(png.data.length, 255) }), 'against white').toBeGreaterThan(
      0.1,
    );
    const text = run(pdf, 'pdftotext', '-', '-').toString();
    expect(text).toContain(words);
    expect(text).toContain('模擬データ');
  });
}

test('a bare figure keeps the mark of simulated data, and its caption has the rest', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, '/small/trend');
  const menu = page.getByRole('group', { name: /^Precipitable water trend$/ });
  await menu.getByRole('button', { name: 'More sizes and formats' }).click();
  await menu.getByLabel('Without title, notes and credit').check();
  await menu.getByRole('button', { name: 'Copy a caption' }).click();
  await expect(menu.getByRole('status')).toHaveText('Caption copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^Precipitable water trend\. .*standard method.*Simulated data, not observations.*Natural Earth\.$/,
  );
  const { bytes } = await download(menu, /SVG · One column/);
  const texts = [...bytes.toString().matchAll(/<text [^>]*>([^<]*)/g)].map(([, text]) => text).join('\n');
  expect(texts).toMatch(/Simulated data[^]*Trend \(mm\/yr\)/);
  expect(texts).not.toMatch(/Precipitable|Made with|method/);
});
