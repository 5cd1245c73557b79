// A canvas's own PNG has an alpha channel, which some journals refuse, and neither a resolution nor any text.
import { MM_PER_INCH } from './formats';

type Bytes = Uint8Array<ArrayBuffer>;

export interface Pixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha, as a canvas gives them. */
  data: ArrayLike<number>;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const [BIT_DEPTH, TRUE_COLOR, PER_METRE, PERCEPTUAL] = [8, 2, 1, 0];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const utf8 = (text: string): Bytes => new TextEncoder().encode(text);
const word = (value: number): number[] => [value >>> 24, (value >>> 16) & 255, (value >>> 8) & 255, value & 255];

function chunk(type: string, data: ArrayLike<number>): Bytes {
  const bytes = new Uint8Array(12 + data.length);
  bytes.set([...word(data.length), ...utf8(type)]);
  bytes.set(data, 8);
  let crc = -1;
  for (let i = 4; i < 8 + data.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  bytes.set(word(~crc), 8 + data.length);
  return bytes;
}

/** Each row starts with a zero, for no filter: flat colours pack best as they are. */
function rowsOf({ width, height, data }: Pixels): Bytes {
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let y = 0, from = 0, to = 1; y < height; y++, to++) {
    for (let x = 0; x < width; x++, from += 4, to += 3) {
      rows[to] = data[from];
      rows[to + 1] = data[from + 1];
      rows[to + 2] = data[from + 2];
    }
  }
  return rows;
}

async function deflated(bytes: Bytes): Promise<Bytes> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** An opaque sRGB picture, with its resolution and with texts in UTF-8. It holds no date, so equal figures are equal files. */
export async function encodePng(pixels: Pixels, dotsPerInch: number, texts: Record<string, string>): Promise<Blob> {
  const dotsPerMetre = word(Math.round((dotsPerInch * 1000) / MM_PER_INCH));
  const chunks = [
    chunk('IHDR', [...word(pixels.width), ...word(pixels.height), BIT_DEPTH, TRUE_COLOR, 0, 0, 0]),
    chunk('sRGB', [PERCEPTUAL]),
    chunk('pHYs', [...dotsPerMetre, ...dotsPerMetre, PER_METRE]),
    // Between keyword and text: not compressed, no language tag, no translated keyword.
    ...Object.entries(texts)
      .filter(([, text]) => text)
      .map(([keyword, text]) => chunk('iTXt', utf8(`${keyword}\0\0\0\0\0${text.replaceAll('\0', '')}`))),
    chunk('IDAT', await deflated(rowsOf(pixels))),
    chunk('IEND', []),
  ];
  return new Blob([SIGNATURE, ...chunks], { type: 'image/png' });
}
