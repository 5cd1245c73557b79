import type { ColorScale } from '@/components/ui/figure/color-scale';
import type { LegendItem } from '@/components/ui/figure/figure';
import { INK_SOFT } from '@/components/ui/figure/theme';
import type { Mark, Place } from './scene';

export const SIGNIFICANCE_KEYS: LegendItem[] = [
  { kind: 'dot', label: { en: 'Significant', ja: '有意' }, color: INK_SOFT },
  { kind: 'ring', label: { en: 'Not significant', ja: '有意でない' }, color: INK_SOFT },
];

/** A dot for each station that has a value. */
export function stationDots<Station extends Place>(
  stations: readonly Station[],
  value: (station: Station) => number | null | undefined,
  scale: ColorScale,
  hollow?: (station: Station) => boolean,
): Extract<Mark, { kind: 'dots' }> {
  const dots = stations.flatMap((station) => {
    const number = value(station) ?? NaN;
    const { lon, lat } = station;
    return Number.isFinite(number)
      ? [{ lon, lat, value: number, color: scale.color(number), hollow: hollow?.(station) }]
      : [];
  });
  return { kind: 'dots', dots, scale };
}
