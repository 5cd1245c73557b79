/**
 * Text that the font of `next/og` can draw, or nothing. Given any other character, the renderer would send the text
 * to a font service.
 */
export function drawable(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/[−–]/g, '-');
  return /^[ -~°±·]*$/.test(plain) ? plain : '';
}
