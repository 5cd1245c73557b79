import type { Figure } from '@/components/ui/figure/figure';
import type { Language } from '@/lib/messages/text';
import type { Format } from './formats';

/** File systems allow 255, and a browser adds to the name while it saves. */
const MOST_STEM_BYTES = 180;
const ISO_DATE = /\d{4}-\d\d-\d\d/;

/** Letters of any script, digits, and the points and hyphens of numbers and dates. */
function safePart(part: string | number): string {
  return String(part)
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('−', '-')
    .replace(/\.(?!\d)|[^\p{L}\p{M}\p{N}._-]/gu, ' ')
    .trim()
    .replace(/[ -]{2,}| /g, '-');
}

function shortened(stem: string): string {
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(MOST_STEM_BYTES));
  return stem.slice(0, read);
}

/** Such as `china_trend_ztd_2010-01-01_2019-12-31_89mm_ja.png`. */
export function fileName(
  { name, source }: Pick<Figure, 'name' | 'source'>,
  format: Format,
  language: Language,
): string {
  const unlabelled = source.simulated && !source.dataset.toLowerCase().startsWith('simulated');
  const { from, to } = source.params as { from?: string; to?: string };
  const window = name.some((part) => ISO_DATE.test(String(part))) ? [] : [from, to];
  const stem = [unlabelled ? 'simulated' : '', source.dataset, ...name, ...window].map((part) => safePart(part ?? ''));
  const widthMm = format.type !== 'csv' && format.size.widthMm;
  const parts = [
    shortened(stem.filter(Boolean).join('_')),
    widthMm && `${widthMm}mm`,
    format.type !== 'csv' && format.bare && 'bare',
    language !== 'en' && language,
  ];
  return `${parts.filter(Boolean).join('_')}.${format.type}`;
}
