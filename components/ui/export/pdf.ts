import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import type { FontStyle } from './pdf-fonts';
import { fontFile, PDF_FONTS } from './pdf-fonts';

const SVG = 'http://www.w3.org/2000/svg';
const { latin, japanese } = PDF_FONTS;

async function fetchFont(family: string, style: FontStyle): Promise<string> {
  const response = await fetch(`/fonts/${fontFile(family, style)}`);
  if (!response.ok) throw new Error(`The font did not load (HTTP ${response.status}).`);
  const bytes = await response.arrayBuffer();
  // svg2pdf lets the browser measure the text.
  document.fonts.add(await new FontFace(family, bytes.slice(0), { weight: style }).load());
  return new TextDecoder('utf-16le').decode(Uint16Array.from(new Uint8Array(bytes)));
}

const fonts = new Map<string, string>();

async function addFont(pdf: jsPDF, family: string, style: FontStyle): Promise<void> {
  const file = fontFile(family, style);
  if (!fonts.has(file)) fonts.set(file, await fetchFont(family, style));
  pdf.addFileToVFS(file, fonts.get(file)!);
  pdf.addFont(file, family, style);
}

/** A PDF does not fall back on another font, so each run of letters that the first one lacks names the second. */
function markJapanese(svg: Element, isLatin: (letter: string) => boolean): Set<FontStyle> {
  const styles = new Set<FontStyle>();
  for (const parent of svg.querySelectorAll('text, tspan')) {
    for (const node of [...parent.childNodes]) {
      const letters = [...(node.nodeValue ?? '')];
      if (letters.every(isLatin)) continue;
      styles.add(parent.closest('[font-weight]') ? 'bold' : 'normal');
      const runs: Element[] = [];
      letters.forEach((letter, i) => {
        if (i === 0 || isLatin(letter) !== isLatin(letters[i - 1])) {
          runs.push(document.createElementNS(SVG, 'tspan'));
          runs.at(-1)!.setAttribute('font-family', (isLatin(letter) ? latin : japanese).family);
        }
        runs.at(-1)!.textContent += letter.replace(' ', '\u00a0');
      });
      node.replaceWith(...runs);
    }
  }
  return styles;
}

/** One page of the drawing's size, with its text as text. */
export async function pdfOf(
  svgText: string,
  about: { title: string; subject: string; creator: string },
): Promise<Blob> {
  const svg = new DOMParser().parseFromString(svgText, 'image/svg+xml').documentElement;
  const [width, height] = ['width', 'height'].map((side) => parseFloat(svg.getAttribute(side)!));
  const orientation = width > height ? 'landscape' : 'portrait';
  const pdf = new jsPDF({
    unit: 'mm',
    format: [width, height],
    orientation,
    compress: true,
    putOnlyUsedFonts: true,
    floatPrecision: 4,
  });
  for (const style of ['normal', 'bold'] as const) await addFont(pdf, latin.family, style);
  const { codeMap } = pdf.setFont(latin.family, 'normal').getFont().metadata.cmap.unicode;
  for (const element of [svg, ...svg.querySelectorAll('[font-family]')])
    element.setAttribute('font-family', latin.family);
  for (const style of markJapanese(svg, (letter) => Boolean(codeMap[letter.codePointAt(0)!])))
    await addFont(pdf, japanese.family, style);
  await svg2pdf(svg, pdf, { width, height });
  return pdf.setProperties(about).output('blob');
}
