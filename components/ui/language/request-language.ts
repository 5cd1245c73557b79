import { headers } from 'next/headers';
import type { Language } from '@/lib/messages/text';
import { asLanguage, preferredLanguage } from './language';

/** On the server: the address's `lang` if it is one of ours, else the browser's. */
export async function requestLanguage(lang?: string | string[]): Promise<Language> {
  return asLanguage(lang) ?? preferredLanguage((await headers()).get('accept-language') ?? '');
}
