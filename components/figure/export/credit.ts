import { SIMULATED } from '@/components/language/vocabulary';
import { dotted, inBoth } from '@/components/language/words';
import type { Language, Text } from '@/lib/common/text';
import type { Source } from '../figure';

export const SOFTWARE = 'Vapor Atlas';

export const SIMULATED_NOTICE: Text = {
  en: `${SIMULATED.en}, not observations`,
  ja: `${SIMULATED.ja}（観測値ではありません）`,
};

const PUBLISHERS = new Map<string, Text>([
  ['GSI', { en: 'Geospatial Information Authority of Japan', ja: '国土地理院' }],
  ['JMA', { en: 'Japan Meteorological Agency', ja: '気象庁' }],
  ['NGL', { en: 'Nevada Geodetic Laboratory', ja: 'ネバダ測地研究所（NGL）' }],
]);

/** Says that the data were processed, as GSI's and JMA's terms of use ask. */
export function creditOf({ dataset, simulated, credits }: Source): Text {
  const names = inBoth((t) =>
    credits.map((credit) => t(PUBLISHERS.get(credit) ?? credit)).join(t({ en: ', ', ja: '、' })),
  );
  return dotted(
    simulated && SIMULATED_NOTICE,
    credits.length > 0 && { en: `Data: ${names.en}`, ja: `出典：${names.ja}` },
    {
      en: `Dataset “${dataset}”, processed with ${SOFTWARE}`,
      ja: `データセット「${dataset}」を${SOFTWARE}で加工して作成`,
    },
  );
}

export function warningsOf({ warnings, warningsJa }: Source, language: Language): string[] {
  return language === 'ja' ? warningsJa : warnings;
}
