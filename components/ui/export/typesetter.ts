import { INK, LABEL_PX } from '@/components/ui/figure/theme';
import { say, type Words } from '@/components/ui/language/language';
import type { Language } from '@/lib/messages/text';
import { type Block, element, escaped } from './markup';
import { wrap } from './wrap';

export interface TextStyle {
  sizePx: number;
  color: string;
  bold?: boolean;
}

export type Measure = (text: string, style: TextStyle) => number;

export const LABEL: TextStyle = { sizePx: LABEL_PX, color: INK };

/** Japanese fills its whole square, and needs more room between lines. */
const LEADING: Record<Language, number> = { en: 1.3, ja: 1.45 };
/** From the middle of a line down to its baseline, in ems. */
const BASELINE = 0.36;

/** Sets words in one language. */
export class Typesetter {
  constructor(
    readonly language: Language,
    private readonly measure: Measure,
  ) {}

  paragraph(words: Words, width: number, style: TextStyle = LABEL): Block {
    const { sizePx, color, bold } = style;
    const widthOf = (text: string): number => this.measure(text, style);
    const lines = wrap(say(words, this.language), width, widthOf);
    const lineHeight = sizePx * LEADING[this.language];
    const font = { 'font-size': sizePx, 'font-weight': bold ? 'bold' : undefined, fill: color };
    return {
      width: Math.max(0, ...lines.map(widthOf)),
      height: lines.length * lineHeight,
      svg: lines
        .map((line, i) => element('text', { y: (i + 0.5) * lineHeight + BASELINE * sizePx, ...font }, escaped(line)))
        .join(''),
    };
  }
}
