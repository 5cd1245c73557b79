import type { ColorScale } from '@/components/ui/figure/color-scale';
import type { LegendItem } from '@/components/ui/figure/figure';
import { INK_SOFT } from '@/components/ui/figure/theme';
import type { Mark, Place } from './scene';
import { marksOf } from './shapes';
import type { MapSpec } from './spec';
import { frameOf } from './viewport';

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

/** The dots that a surface can be drawn from. */
export const isField = (mark: Mark): mark is Extract<Mark, { kind: 'dots' }> & { scale: ColorScale } =>
  mark.kind === 'dots' && mark.scale !== undefined && !mark.scale.cyclic && mark.dots.length >= 3;

export function fieldsOf({ panes, stations }: MapSpec): Extract<Mark, { kind: 'dots' }>[] {
  return panes.flatMap(({ scene }) => marksOf(scene, frameOf(stations), 0).filter(isField));
}
