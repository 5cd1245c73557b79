import type { ReactElement } from 'react';
import { ARROW_KINDS } from '@/components/ui/arrows/arrow-text';
import { ARROW_KEYS, ArrowControls } from '@/components/ui/arrows/ArrowControls';
import { Checkbox, More, NumberField, Segmented, Select } from '@/components/ui/controls/fields';
import type { ColorScale } from '@/components/ui/figure/color-scale';
import { GeoidModelControl } from '@/components/ui/settings/GeoidModelControl';
import {
  CoverageControl,
  MethodControl,
  RangeControl,
  SeasonControl,
  StepsControl,
  WindowControl,
} from '@/components/ui/settings/parameters';
import { choice, KEY, keyOf, list, type Values, WINDOW_KEYS } from '@/components/ui/url-state/keys';
import type { SetView } from '@/components/ui/url-state/use-address';
import { BUDGET_PARTS, param, SCALE_HEIGHT_RANGE_KM } from '@/lib/analysis/core/parameters';
import type { Text } from '@/lib/messages/text';
import { COMPONENT_NAMES, COMPONENTS } from './scale-height-figures';

const GRADIENT_VIEWS = ['mean', 'seasons', 'budget', 'pressure', 'zwd', 'scale-height'] as const;

export const VIEW_NAMES: Record<(typeof GRADIENT_VIEWS)[number], Text> = {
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
  view: choice(GRADIENT_VIEWS, 'mean'),
  season: KEY.season,
  correction: keyOf(param.correction),
  geoidModel: KEY.geoidModel,
  parts: list(BUDGET_PARTS, ['observed', 'dry', 'wet', 'geoid']),
  scaleHeightKm: keyOf(param.scaleHeightKm),
  component: choice(COMPONENTS, 'both'),
  range: KEY.range,
};

interface Props {
  view: Values<typeof KEYS>;
  set: SetView<Props['view']>;
  scale: ColorScale | null;
}

function PartSwitches({ view, set }: Omit<Props, 'scale'>): ReactElement[] {
  return BUDGET_PARTS.map((part) => (
    <Checkbox
      half={part !== 'unexplained'}
      key={part}
      {...ARROW_KINDS[part]}
      checked={view.parts.includes(part)}
      onChange={(on) => set({ parts: on ? [...view.parts, part] : view.parts.filter((other) => other !== part) })}
    />
  ));
}

export function GradientControls({ view, set, scale }: Props): ReactElement {
  const shared = { view, set };
  const observed = view.view === 'mean' || view.view === 'seasons';
  const heights = view.view === 'scale-height';
  const usesGeoid = view.view === 'budget' || (observed && view.correction === 'geoid');
  const changed = (['steps', 'minCoverage', 'geoidModel', 'range'] as const).some(
    (key) => view[key] !== KEYS[key].fallback,
  );
  return (
    <>
      <Select
        label={{ en: 'Show', ja: '表示' }}
        value={view.view}
        options={GRADIENT_VIEWS.map((value) => ({ value, label: VIEW_NAMES[value] }))}
        onChange={(shown) => set({ view: shown, range: null })}
      />
      {view.view === 'budget' && <PartSwitches {...shared} />}
      {heights && (
        <Segmented
          label={{ en: 'Component', ja: '成分' }}
          value={view.component}
          options={COMPONENTS.map((value) => ({ value, label: COMPONENT_NAMES[value] }))}
          onChange={(component) => set({ component })}
        />
      )}
      {view.view !== 'seasons' && <SeasonControl {...shared} half={!observed && !heights} />}
      {!observed && !heights && (
        <NumberField
          half
          label={{ en: 'Scale height', ja: 'スケールハイト' }}
          unit="km"
          value={view.scaleHeightKm}
          min={SCALE_HEIGHT_RANGE_KM[0]}
          max={SCALE_HEIGHT_RANGE_KM[1]}
          step={0.1}
          onChange={(scaleHeightKm) => set({ scaleHeightKm })}
        />
      )}
      {observed && (
        <Checkbox
          label={{ en: 'Remove the geoid’s tilt', ja: 'ジオイド補正' }}
          checked={view.correction === 'geoid'}
          onChange={(on) => set({ correction: on ? 'geoid' : 'none' })}
        />
      )}
      <WindowControl {...shared} />
      <MethodControl {...shared} />
      {!heights && <ArrowControls {...shared} />}
      <More open={changed}>
        <StepsControl {...shared} />
        <CoverageControl {...shared} />
        {usesGeoid && <GeoidModelControl {...shared} />}
        <RangeControl {...shared} scale={scale} />
      </More>
    </>
  );
}
