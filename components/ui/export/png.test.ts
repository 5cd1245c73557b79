import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { pngFacts } from '@/lib/testing/png';
import { encodePng } from './png';

const pixels = { width: 5, height: 3, data: Uint8Array.from({ length: 60 }, (_, i) => (i % 4 === 3 ? 255 : i * 4)) };
const encoded = async (texts) => Buffer.from(await (await encodePng(pixels, 300, texts)).arrayBuffer());

test('another decoder, which checks the checksums, reads the same pixels, with no alpha channel', async () => {
  const { width, height, alpha, data } = PNG.sync.read(await encoded({ Title: 'x' }));
  expect({ width, height, alpha }).toEqual({ width: 5, height: 3, alpha: false });
  expect([...data]).toEqual([...pixels.data]);
});

test('the resolution and the texts are in the file, and an empty text is not', async () => {
  const texts = { Title: '可降水量のトレンド', URL: 'http://127.0.0.1:3000/a/trend?b=1&c=2' };
  expect(pngFacts(await encoded({ ...texts, Warning: '' }))).toEqual({ dotsPerMetre: 11_811, texts });
});
