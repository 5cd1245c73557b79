import { SERIES_COLORS } from '@/components/charts/palette';
import type { ChartSpec } from '@/components/charts/spec';
import { correlationText, INDEX_COLOR, monthMiddles, NETWORK_ANOMALY } from '@/components/climate/shared';
import { ACCENT, RULE_STRONG } from '@/components/figure/theme';
import { VARIABLE_NAMES } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import type { ResultOf } from '@/lib/analysis/table';
import { indexLabel } from '@/lib/common/indices';
import { lagText } from './words';

type Correlations = ResultOf<'correlation'>;

export function seriesChart({ network, params, unit }: Correlations): ChartSpec {
  const x = monthMiddles(network.dates);
  const index = indexLabel(params.index);
  const label = dotted(index, params.lag !== 0 && lagText(params.lag));
  const dots = params.season !== 'all';
  return {
    title: dotted(
      { en: `Network anomaly and ${index}`, ja: `観測網の偏差と ${index}` },
      `r = ${correlationText(network)}`,
    ),
    subject: VARIABLE_NAMES[params.variable],
    name: ['anomaly', params.variable, params.index, params.season],
    x: { scale: 'time', resolution: 'month' },
    y: { label: { en: 'Anomaly', ja: '偏差' }, unit, zero: 'centre' },
    y2: { label: index, zero: 'centre' },
    series: [
      { type: 'line', label, x, y: network.index, axis: 'y2', color: INDEX_COLOR, width: 1.3 },
      { type: 'line', label: NETWORK_ANOMALY, x, y: network.anomaly, color: SERIES_COLORS[0], width: 1.5, dots },
    ],
  };
}

export function lagChart({ network: { byLag }, params }: Correlations): ChartSpec {
  const index = indexLabel(params.index);
  const colorOf = (pValue: number | null): string => (pValue !== null && pValue < 0.05 ? ACCENT : RULE_STRONG);
  return {
    title: { en: 'Correlation by lag', ja: 'ラグ相関' },
    subject: dotted(VARIABLE_NAMES[params.variable], index),
    caption: {
      en: 'Of the network’s anomaly. Dark: p < 0.05 at that lag alone.',
      ja: '観測網の偏差による。濃色は各ラグ単独で p < 0.05。',
    },
    name: ['correlation-by-lag', params.variable, params.index, params.season],
    x: {
      label: { en: `Months by which ${index} leads`, ja: `${index} の先行月数` },
      integer: true,
      domain: [byLag[0].lag - 1, 1 - byLag[0].lag],
    },
    y: { label: 'r', zero: 'centre' },
    series: [
      {
        type: 'bars',
        label: 'r',
        x: byLag.map(({ lag }) => lag),
        y: byLag.map(({ r }) => r),
        colors: byLag.map(({ pValue }) => colorOf(pValue)),
      },
    ],
    rules: [{ x: params.lag, dashed: true }],
  };
}
