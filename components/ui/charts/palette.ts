import { INK, INK_SOFT } from '@/components/ui/figure/theme';
import type { Rule, Span } from './spec';

export { INK, INK_SOFT as MUTED };
export const GRID = '#eaeded';
export const BAND_OPACITY = 0.2;
export const SPAN_OPACITY = 0.14;
export const DASHES = '5 4';

/** After Okabe and Ito, so that colour-blind readers can tell them apart. */
export const SERIES_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'] as const;

export function seriesColor(series: { color?: string }, position: number): string {
  return series.color ?? SERIES_COLORS[position % SERIES_COLORS.length];
}

export const ruleColor = (rule: Rule): string => rule.color ?? INK;
export const spanColor = (span: Span): string => span.color ?? INK_SOFT;
