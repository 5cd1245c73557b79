import { isUtf8 } from 'node:buffer';
import { message } from '@/lib/messages/message';
import { FormatError } from './records';

export const LF = 10;
export const CR = 13;
const SNIFF_BYTES = 4096;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const startsWithBytes = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, i) => bytes[i] === byte);

/** UTF-16 by its mark, or by the zero byte in every other place that ASCII text leaves. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (startsWithBytes(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWithBytes(bytes, 0xfe, 0xff)) return 'utf-16be';
  const sample = bytes.subarray(0, SNIFF_BYTES);
  if (!sample.includes(0)) return null;
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < sample.length / 16 || Math.min(...zeros) > Math.max(...zeros) / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 512);
  let controls = 0;
  for (let i = 0; i < sample.length; i++) if (sample[i] < 9 || (sample[i] > CR && sample[i] < 26)) controls++;
  return controls > sample.length / 50;
}

/** The share of non-ASCII characters that Japanese text would not hold: signs of the wrong decoder. */
function oddShare(text: string): number {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  const broken = count(/[\ufffd\ue000-\uf8ff\u0080-\u009f]/g);
  // An accented Latin letter swallows its neighbour and comes out as one kanji or kana inside a word.
  const inLatinWords = count(/(?<=[a-z])[^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f](?=[a-z])/g);
  const halfWidthKana = count(/[\uff61-\uff9f]/g);
  return (broken + inLatinWords + 0.2 * halfWidthKana) / Math.max(1, count(/[^\0-\x7f]/g));
}

export interface Decoded {
  bytes: Buffer;
  /** For text that is not Unicode: what it was taken to be. */
  guessedEncoding?: string;
}

function decodeLegacy(bytes: Buffer): Decoded {
  const firstWide = bytes.findIndex((byte) => byte > 127);
  const sample = bytes.subarray(firstWide, firstWide + 65_536);
  const [best] = ['UTF-8', 'EUC-JP', 'Shift_JIS']
    .map((encoding) => ({ encoding, odd: oddShare(new TextDecoder(encoding).decode(sample, { stream: true })) }))
    .sort((a, b) => a.odd - b.odd);
  const guessedEncoding = best.odd > 0.3 ? 'Windows-1252' : best.encoding;
  const text = new TextDecoder(guessedEncoding).decode(bytes);
  const broken = text.indexOf('\ufffd');
  if (broken < 0) return { bytes: Buffer.from(text), guessedEncoding };
  const line = text.slice(0, broken).split(/\r\n?|\n/).length;
  throw new FormatError(message('unknown-encoding'), line);
}

/** Text in any encoding that we know as UTF-8 with LF or CRLF line ends and no mark. Null for a binary file. */
export function toUtf8(bytes: Uint8Array): Decoded | null {
  if (startsWithBytes(bytes, 0xff, 0xfe, 0, 0) || startsWithBytes(bytes, 0, 0, 0xfe, 0xff)) {
    throw new FormatError(message('utf-32'), 1);
  }
  const utf16 = utf16Of(bytes);
  let text = utf16 ? Buffer.from(new TextDecoder(utf16).decode(bytes)) : asBuffer(bytes);
  if (isBinary(text)) return null;
  while (startsWithBytes(text, 0xef, 0xbb, 0xbf)) text = text.subarray(3);
  const decoded = isUtf8(text) ? { bytes: text } : decodeLegacy(text);
  return { ...decoded, bytes: withPlainLineEnds(decoded.bytes) };
}

function withPlainLineEnds(text: Buffer): Buffer {
  // DOS programs end a file with Ctrl-Z.
  if (text[text.length - 1] === 26) text = text.subarray(0, -1);
  for (let at = text.indexOf(CR); at >= 0; at = text.indexOf(CR, at + 1)) {
    if (text[at + 1] !== LF) return Buffer.from(text.toString().replace(/\r\r\n|\r\n?/g, '\n'));
  }
  return text;
}
