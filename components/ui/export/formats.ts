import type { Text } from '@/lib/messages/text';

export interface PictureSize {
  label: Text;
  widthPx: number;
  /** The printed width, where the size is one of a journal's. */
  widthMm?: number;
  /** The width at which the figure is laid out. It sets how large the letters are against the figure. */
  layoutWidth: number;
}

export interface PictureFormat {
  type: 'png' | 'svg' | 'pdf';
  size: PictureSize;
  /** Without the title, the notes and the credit, for a journal that sets its own caption. */
  bare?: boolean;
}

export type Format = PictureFormat | { type: 'csv' };

export const DOTS_PER_INCH = 300;
export const MM_PER_INCH = 25.4;
// At this many layout pixels to the millimetre, a label prints at 7 pt.
export const LAYOUT_PX_PER_MM = 4.45;

function printed(widthMm: number, label: Text): PictureSize {
  return {
    label,
    widthMm,
    widthPx: Math.round((widthMm / MM_PER_INCH) * DOTS_PER_INCH),
    layoutWidth: Math.round(widthMm * LAYOUT_PX_PER_MM),
  };
}

export const LARGE: PictureSize = { label: { en: 'Large', ja: '大' }, widthPx: 2400, layoutWidth: 800 };

export const COLUMN_SIZES: PictureSize[] = [
  printed(89, { en: 'One column', ja: '1段幅' }),
  printed(140, { en: '1.5 columns', ja: '1.5段幅' }),
  printed(183, { en: 'Two columns', ja: '2段幅' }),
];
