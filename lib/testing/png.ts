/** What a PNG says about itself, in the chunks that pngjs passes over. */
export function pngFacts(bytes: Buffer) {
  const texts: Record<string, string> = {};
  let dotsPerMetre: number | undefined;
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    const data = bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at));
    if (type === 'pHYs' && data[8] === 1) dotsPerMetre = data.readUInt32BE(0);
    if (type === 'iTXt') {
      const [keyword, , , , , text] = data.toString().split('\0');
      texts[keyword] = text;
    }
  }
  return { dotsPerMetre, texts };
}
