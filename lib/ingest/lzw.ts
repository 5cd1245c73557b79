import { FormatError } from '@/lib/formats/core/records';
import { message } from '@/lib/messages/message';

const [FIRST_WIDTH, CLEAR, CHUNK_BYTES] = [9, 256, 2 ** 18];
const BLOCK_MODE = 0x80;

export const isUnixCompressed = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x9d;

/** Undoes Unix `compress` (`.Z`). The format has no checksum and no end mark, so only some damage shows here. */
export function* uncompress(bytes: Buffer): Generator<Buffer> {
  const widest = bytes[2] & 0x1f;
  if (!(widest >= FIRST_WIDTH && widest <= 16)) throw new FormatError(message('damaged-z'));
  const firstFree = bytes[2] & BLOCK_MODE ? CLEAR + 1 : CLEAR;
  const [prefixes, suffixes, lengths] = [
    new Uint16Array(2 ** widest),
    new Uint8Array(2 ** widest),
    new Uint32Array(2 ** widest),
  ];
  lengths.fill(1, 0, CLEAR);
  let [out, filled] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
  let [width, free, previous, firstByte] = [FIRST_WIDTH, firstFree, -1, 0];
  let [bit, groupStart] = [24, 24];
  // Codes are written in groups of eight, and a change of width leaves the rest of a group unused.
  const changeWidth = (to: number): void => {
    groupStart = bit = groupStart + Math.ceil((bit - groupStart) / (8 * width)) * 8 * width;
    width = to;
  };
  for (;;) {
    if (free >= 2 ** width && width < widest) changeWidth(width + 1);
    if (bit + width > 8 * bytes.length) break;
    const at = Math.floor(bit / 8);
    const code = ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (bit % 8)) & (2 ** width - 1);
    bit += width;
    if (code === CLEAR && firstFree > CLEAR) {
      changeWidth(FIRST_WIDTH);
      [free, previous] = [firstFree, -1];
      continue;
    }
    if (code > free || (previous < 0 && code >= CLEAR)) throw new FormatError(message('damaged-z'));
    // A code may name the very entry that it is about to make.
    const isNew = code === free;
    const length = isNew ? lengths[previous] + 1 : lengths[code];
    if (filled + length > CHUNK_BYTES) {
      yield out.subarray(0, filled);
      [out, filled] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
    }
    let end = (filled += length);
    if (isNew) out[--end] = firstByte;
    let link = isNew ? previous : code;
    for (; link >= CLEAR; link = prefixes[link]) out[--end] = suffixes[link];
    out[end - 1] = firstByte = link;
    if (previous >= 0 && free < 2 ** widest) {
      prefixes[free] = previous;
      suffixes[free] = firstByte;
      lengths[free++] = lengths[previous] + 1;
    }
    previous = code;
  }
  yield out.subarray(0, filled);
}
