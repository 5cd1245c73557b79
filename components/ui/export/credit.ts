import type { FigureSource } from '@/components/ui/figure/figure';
import { dotted, inBoth } from '@/components/ui/language/language';
import { PUBLISHERS } from '@/components/ui/language/publishers';
import { SIMULATED } from '@/components/ui/language/vocabulary';
import type { Language, Text } from '@/lib/messages/text';

export const SOFTWARE = 'Vapor Atlas';

export const SIMULATED_NOTICE: Text = {
  en: `${SIMULATED.en}, not observations`,
  ja: `${SIMULATED.ja}（観測値ではありません）`,
};

/** A dataset may also hold files that name no publisher, so the credit does not claim to be the whole list. */
export function creditOf({ dataset, simulated, credits }: FigureSource): Text {
  const names = inBoth((t) =>
    credits.map((credit) => t(PUBLISHERS.get(credit)?.name ?? credit)).join(t({ en: ', ', ja: '、' })),
  );
  return dotted(simulated && SIMULATED_NOTICE, {
    en: `Made with ${SOFTWARE} from the dataset “${dataset}”${names.en && `, which includes data from ${names.en}`}`,
    ja: `データセット「${dataset}」${names.ja && `（${names.ja}のデータを含む）`}を${SOFTWARE}で加工して作成`,
  });
}

export function warningsOf({ warnings, warningsJa }: FigureSource, language: Language): string[] {
  return language === 'ja' ? warningsJa : warnings;
}
