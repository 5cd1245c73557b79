import { choice, decimal, KEY, list, WINDOW_KEYS } from '@/components/address/keys';
import { ARROW_KEYS } from '@/components/arrows/ArrowControls';
import {
  BUDGET_PARTS,
  CORRECTIONS,
  DEFAULT_SCALE_HEIGHT_KM,
  GEOID_CHOICES,
  SCALE_HEIGHT_RANGE_KM,
} from '@/lib/common/gradients';
import type { Text } from '@/lib/common/text';
import { SEASONS } from '@/lib/common/vocabulary';
import { COMPONENTS } from './scale-heights';

export const VIEWS = ['mean', 'seasons', 'budget', 'pressure', 'zwd', 'scale-height'] as const;

export const VIEW_NAMES: Record<(typeof VIEWS)[number], Text> = {
  mean: { en: 'Mean arrows', ja: '平均勾配' },
  seasons: { en: 'Winter beside summer', ja: '冬と夏の比較' },
  budget: { en: 'Dry, wet and geoid parts', ja: '乾燥・湿潤・ジオイド成分' },
  pressure: { en: 'Sea-level pressure', ja: '海面気圧' },
  zwd: { en: 'Zenith wet delay', ja: '天頂湿潤遅延' },
  'scale-height': { en: 'Scale height', ja: 'スケールハイト' },
};

export const KEYS = {
  ...WINDOW_KEYS,
  ...ARROW_KEYS,
  view: choice(VIEWS, 'mean'),
  season: choice(SEASONS, 'all'),
  correction: choice(CORRECTIONS, 'none'),
  geoidModel: choice(GEOID_CHOICES, 'auto'),
  parts: list(BUDGET_PARTS, ['observed', 'dry', 'wet', 'geoid']),
  scaleHeightKm: decimal(...SCALE_HEIGHT_RANGE_KM, DEFAULT_SCALE_HEIGHT_KM),
  component: choice(COMPONENTS, 'both'),
  range: KEY.range,
};
