import type { Text } from '@/lib/messages/text';
import { FAULTS } from './faults';
import { REPORTS } from './reports';

/** From English, with `{}` for each part that varies, to Japanese, with `{0}`, `{1}` and so on. */
export const TRANSLATIONS: Record<string, string> = { ...FAULTS, ...REPORTS };

const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
// The longest opening first, and then the wordiest, so that a general form never takes a particular one's message.
const PATTERNS = Object.entries(TRANSLATIONS)
  .sort(([a], [b]) => b.split('{}')[0].length - a.split('{}')[0].length || b.length - a.length)
  .map(([en, ja]) => ({ pattern: new RegExp(`^${en.split('{}').map(escaped).join('(.*?)')}$`), ja }));

function inJapanese(en: string): string {
  for (const { pattern, ja } of PATTERNS) {
    const parts = pattern.exec(en);
    if (parts) return ja.replace(/\{(\d)\}/g, (_, i) => inJapanese(parts[+i + 1]));
  }
  return en;
}

/** Reports are stored in English, as the command line prints them. A message that is not known here stays so. */
export const inJapaneseToo = (en: string): Text => ({ en, ja: inJapanese(en) });
