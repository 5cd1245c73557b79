import type { Text } from '@/lib/messages/text';

/** The pages of a dataset, in the order of the header. */
export const VIEWS = {
  trend: { en: 'Trend', ja: 'トレンド' },
  region: { en: 'Region', ja: '地域平均' },
  residual: { en: 'Residual', ja: '季節残差' },
  eof: { en: 'EOF', ja: 'EOF' },
  correlation: { en: 'Correlation', ja: '相関' },
  mean: { en: 'Mean', ja: '平均' },
  snapshot: { en: 'Snapshot', ja: '時刻別' },
  diurnal: { en: 'Daily cycle', ja: '日変化' },
  gradient: { en: 'Gradient', ja: '遅延勾配' },
  geoid: { en: 'Geoid', ja: 'ジオイド' },
  compare: { en: 'Compare', ja: '比較' },
  data: { en: 'Data', ja: 'データ' },
} satisfies Record<string, Text>;

export type ViewName = keyof typeof VIEWS;

/** The map of the network itself, which the data page links to. */
export const STATION_MAP: Text = { en: 'Stations', ja: '観測点' };
