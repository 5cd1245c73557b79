import type { Fact } from '@/components/ui/blocks/Facts';
import { dotted, say, type Words } from '@/components/ui/language/language';
import { fixed, signed } from '@/components/ui/language/numbers';
import { settingsText } from '@/components/ui/language/vocabulary';
import { otherSites } from '@/components/ui/settings/sites';
import type { MonthlyCorrelation } from '@/lib/analysis/climate/indices';
import type { Json } from '@/lib/analysis/core/analysis';
import { indexLabel } from '@/lib/atmosphere/climate-indices';
import type { Text } from '@/lib/messages/text';
import { parseIsoDate } from '@/lib/numeric/days';
import { type Variable, VARIABLES } from '@/lib/variables/variables';

/** A climate index has this colour in every chart. */
export const INDEX_COLOR = '#d55e00';

/** The middle of each `YYYY-MM`, for a time axis. */
export const monthMiddles = (months: readonly string[]): number[] => months.map((month) => parseIsoDate(`${month}-15`));

export function climateTitle(variable: Variable, what: Words): Text {
  const { en, ja } = VARIABLES[variable].name;
  return { en: `${en}: ${say(what, 'en')}`, ja: `${ja}：${say(what, 'ja')}` };
}

/** A map's subtitle. */
export function climateSettings(params: { sites: string; season?: string }): Text {
  return dotted(otherSites(params.sites)?.at, settingsText(params));
}

export const ANOMALY_METHOD: Text = {
  en: 'An anomaly is a station’s daily value minus its mean and its annual and semi-annual waves, fitted over the window. The trend is left in. A station needs the minimum coverage and three years of data.',
  ja: '偏差は、各観測点の日値から、期間全体で推定した平均・年周・半年周成分を引いたものです。トレンドは除きません。最低取得率を満たし、3 年以上のデータがある観測点を使います。',
};

export const NETWORK_ANOMALY: Text = { en: 'Network anomaly', ja: '観測網の偏差' };

export function correlationText({ r, pValue }: Json<MonthlyCorrelation>): string {
  if (pValue === null) return signed(r, 2);
  return `${signed(r, 2)} (${pValue < 0.001 ? 'p < 0.001' : `p = ${fixed(pValue, pValue < 0.1 ? 3 : 2)}`})`;
}

export function correlationFact(index: string, test: Json<MonthlyCorrelation>): Fact {
  const name = indexLabel(index);
  return { label: { en: `r with ${name}`, ja: `${name} との相関` }, value: correlationText(test) };
}
