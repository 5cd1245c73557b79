import type { ReactElement } from 'react';
import type { Values } from '@/components/address/keys';
import type { SetView } from '@/components/address/use-address';
import { ArrowControls } from '@/components/arrows/ArrowControls';
import { ARROW_KINDS } from '@/components/arrows/words';
import { Checkbox, More, NumberField, Segmented, Select } from '@/components/controls/fields';
import {
  CoverageControl,
  MethodControl,
  RangeControl,
  SeasonControl,
  StepsControl,
  WindowControl,
} from '@/components/controls/parameters';
import type { ColorScale } from '@/components/figure/color-scale';
import { GeoidModelControl } from '@/components/geoid/GeoidModelControl';
import { BUDGET_PARTS, SCALE_HEIGHT_RANGE_KM } from '@/lib/common/gradients';
import { KEYS, VIEW_NAMES, VIEWS } from './keys';
import { COMPONENT_NAMES, COMPONENTS } from './scale-heights';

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
        options={VIEWS.map((value) => ({ value, label: VIEW_NAMES[value] }))}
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
