import { ImageResponse } from 'next/og';
import { PNG } from 'pngjs';
import { afterEach, expect, it, vi } from 'vitest';
import { analyzed } from '@/lib/testing/datasets';
import { networkOfTexts } from '@/lib/testing/texts';
import { drawable, PREVIEW_SIZE, PreviewCard } from './PreviewCard';

afterEach(() => vi.restoreAllMocks());

/** Renders with every request refused, and gives the hosts that were asked. */
async function render(element) {
  const hosts: string[] = [];
  const { fetch } = globalThis;
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (address) => {
    if (String(address).startsWith('data:')) return fetch(address);
    hosts.push(new URL(String(address)).host);
    throw new Error('No requests.');
  });
  const bytes = await new ImageResponse(element, PREVIEW_SIZE).arrayBuffer();
  vi.restoreAllMocks();
  return { hosts, png: PNG.sync.read(Buffer.from(bytes)) };
}

it('asks no host for a font, whatever the station is called', async () => {
  const ids = ['つくば', 'A😀', 'LONG'];
  const network = await networkOfTexts({
    'stations.csv': `id,name,lat,lon,altitude_m\nつくば,筑波,36,140,-2\nA😀,Łódź,37,140,0\nLONG,${'Tōkyō '.repeat(12)},38,140,0\n`,
    'delays.csv': 'station,date,ztd_mm\nつくば,2020-01-01,2400\nつくば,2020-01-02,2410\nLONG,2020-01-01,2400\n',
  });
  for (const station of ids) {
    const result = analyzed(network, 'station', { station, variable: 'ztd', season: 'DJF' });
    const { hosts, png } = await render(<PreviewCard result={{ ...result, dataset: '日本', simulated: true }} />);
    expect(hosts).toEqual([]);
    expect(png.width).toBe(PREVIEW_SIZE.width);
  }
  expect((await render(<div>筑波</div>)).hosts, 'what the renderer does when left to itself').not.toEqual([]);
});

it('keeps what can be said in the letters of the renderer’s font', () => {
  const names = ['Tōkyō', 'ＴＳＫＢ', '−0.1 ± 2 °C', 'つくば', 'A😀'];
  expect(names.map(drawable)).toEqual(['Tokyo', 'TSKB', '-0.1 ± 2 °C', '', '']);
});
