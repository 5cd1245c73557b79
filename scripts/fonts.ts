import { FONT_STYLES, fontFile, type FontStyle, PDF_FONTS } from '@/components/ui/export/pdf-fonts';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Copies the fonts of PDF exports to public/fonts. */
export function copyFonts(): void {
  for (const { family, package: name } of Object.values(PDF_FONTS)) {
    for (const [style, folder] of Object.entries(FONT_STYLES)) {
      const file = fontFile(family, style as FontStyle);
      cpSync(
        new URL(`../node_modules/${name}/${folder}/${file}`, import.meta.url),
        new URL(`../public/fonts/${file}`, import.meta.url),
      );
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) copyFonts();
