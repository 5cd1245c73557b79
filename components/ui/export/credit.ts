import type { FigureSource } from '@/components/ui/figure/figure';
import { dotted, inBoth } from '@/components/ui/language/language';
import { PUBLISHERS } from '@/components/ui/language/publishers';
import { SIMULATED } from '@/components/ui/language/vocabulary';
import type { Language, Text } from '@/lib/messages/text';
import type { Figure } from '../figure/figure';
import { say } from '../language/language';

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

export const cautionsOf = (source: FigureSource, language: Language): string[] =>
  warningsOf(source, language).map((warning) => ({ en: 'Caution: ', ja: '注意：' })[language] + warning);

/** All that a bare figure leaves off, and the method, as one paragraph. */
export function captionOf(
  { title, subtitle, notes = [], method = [], source, body }: Figure,
  language: Language,
): string {
  const [stop, comma, space] = language === 'ja' ? ['。', '、', ''] : ['.', ', ', ' '];
  const parts = [title, subtitle, ...notes, ...method, ...cautionsOf(source, language), creditOf(source), body.credit];
  return parts
    .map((part) => say(part ?? '', language).replaceAll(' · ', comma))
    .filter(Boolean)
    .map((part) => part[0].toUpperCase() + part.slice(1) + (/[.。]$/.test(part) ? '' : stop))
    .join(space);
}
