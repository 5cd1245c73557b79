import type { Text } from '@/lib/common/text';

export interface PngSize {
  label: Text;
  detail: string;
  widthPx: number;
  /** The width at which the figure is laid out. It sets how large the letters are against the figure. */
  layoutWidth: number;
}

export type Format = PngSize | 'svg' | 'csv';

export const DOTS_PER_INCH = 300;
// At this many layout pixels to the millimetre, a label prints at 7 pt.
const LAYOUT_PX_PER_MM = 4.45;

function printed(widthMm: number, label: Text): PngSize {
  return {
    label,
    detail: `${widthMm} mm, ${DOTS_PER_INCH} dpi`,
    widthPx: Math.round((widthMm / 25.4) * DOTS_PER_INCH),
    layoutWidth: Math.round(widthMm * LAYOUT_PX_PER_MM),
  };
}

/** The first is the default. */
export const PNG_SIZES: PngSize[] = [
  { label: { en: 'Large PNG', ja: 'PNG（大）' }, detail: '2,400 px', widthPx: 2400, layoutWidth: 800 },
  printed(89, { en: 'One column', ja: '1段幅' }),
  printed(140, { en: 'One and a half columns', ja: '1.5段幅' }),
  printed(183, { en: 'Two columns', ja: '2段幅' }),
];
