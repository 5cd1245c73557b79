import type { ReactElement } from 'react';
import { Checkbox, Slider } from '@/components/ui/controls/fields';
import { decimal, flag } from '@/components/ui/url-state/keys';
import type { ArrowChoices } from './arrow-field';

const FACTORS = [0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 3, 4];

export const ARROW_KEYS = { scale: decimal(FACTORS[0], FACTORS[FACTORS.length - 1], 1), thin: flag(true) };

interface Props {
  view: ArrowChoices;
  set(change: Partial<ArrowChoices>, options?: { replace?: boolean }): void;
}

export function ArrowControls({ view, set }: Props): ReactElement {
  const position = FACTORS.findIndex((factor) => factor >= view.scale);
  return (
    <>
      <Slider
        half
        label={{ en: 'Arrow length', ja: '矢印の長さ' }}
        value={position}
        min={0}
        max={FACTORS.length - 1}
        step={1}
        format={() => `× ${view.scale}`}
        onChange={(at) => set({ scale: FACTORS[at] }, { replace: true })}
      />
      <Checkbox half label={{ en: 'Thin out', ja: '間引く' }} checked={view.thin} onChange={(thin) => set({ thin })} />
    </>
  );
}
