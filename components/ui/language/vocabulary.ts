import type { Method } from '@/lib/atmosphere/method';
import type { Text } from '@/lib/messages/text';
import type { Season } from '@/lib/numeric/days';
import type { StepMode } from '@/lib/variables/steps';
import { dotted, type Words } from './language';

export const SEASON_NAMES: Record<Season, Text> = {
  all: { en: 'All year', ja: '通年' },
  DJF: { en: 'Dec–Feb', ja: '12〜2月' },
  MAM: { en: 'Mar–May', ja: '3〜5月' },
  JJA: { en: 'Jun–Aug', ja: '6〜8月' },
  SON: { en: 'Sep–Nov', ja: '9〜11月' },
};

export const METHOD_NAMES: Record<Method, Text> = {
  standard: { en: 'Standard', ja: '標準' },
  classic: { en: 'Classic', ja: '従来法' },
};

const METHOD_PHRASES: Record<Method, Text> = {
  standard: { en: 'standard method', ja: '標準手法' },
  classic: { en: 'classic method', ja: '従来法' },
};

export const STEP_MODE_NAMES: Record<StepMode, Text> = {
  none: { en: 'None', ja: '補正しない' },
  documented: { en: 'Documented', ja: '記録のあるもの' },
  detected: { en: 'Documented and detected', ja: '記録と自動検出' },
};

const STEP_MODE_PHRASES: Record<StepMode, Text> = {
  none: { en: 'steps left in', ja: 'ステップ補正なし' },
  documented: { en: 'documented steps removed', ja: '記録のあるステップを補正' },
  detected: { en: 'documented and detected steps removed', ja: '記録・検出ステップを補正' },
};

export const SIMULATED: Text = { en: 'Simulated data', ja: '模擬データ' };

export function stationName(station: { id: string; name?: string | null; nameJa?: string | null }): Text {
  const { id, name, nameJa } = station;
  // An unnamed station carries its id as its name.
  return { en: (name !== id && name) || nameJa || id, ja: nameJa || name || id };
}

export function windowText(from: string, to: string): Text {
  return { en: `${from} to ${to}`, ja: `${from}〜${to}` };
}

/** A unit as the API spells it, such as `mm/yr`, for the reader. */
export function unitText(unit: string): Text {
  return { en: unit, ja: unit.replace(/\b(yr|year)\b/, '年') };
}

/** The length of record that would show a trend. Past a century the number means nothing. */
export function yearsText(years: number | null): Words {
  if (years === null || years > 100) return { en: 'over 100', ja: '100 年超' };
  return { en: `about ${Math.ceil(years)}`, ja: `約 ${Math.ceil(years)} 年` };
}

/** A figure's subtitle, from the parameters that a result echoes. */
export function settingsText(params: object): Text {
  const { season, from, to, method, steps, screen, box, flagged } = params as {
    screen?: string;
    box?: string;
    flagged?: string;
    season?: Season;
    from?: string;
    to?: string;
    method?: Method;
    steps?: StepMode;
  };
  return dotted(
    season && SEASON_NAMES[season],
    from && to && windowText(from, to),
    method && METHOD_PHRASES[method],
    steps && STEP_MODE_PHRASES[steps],
    screen === 'none' && method === 'standard' && { en: 'not screened', ja: 'スクリーニングなし' },
    box && { en: `box ${box}`, ja: `範囲 ${box}` },
    flagged === 'omit' && { en: 'flagged stations left out', ja: '注意のある観測点を除外' },
  );
}
