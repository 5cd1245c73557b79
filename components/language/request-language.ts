import { headers } from 'next/headers';
import type { Language } from '@/lib/common/text';
import { asLanguage, preferredLanguage } from './words';

/** On the server: the address's `lang` if it is one of ours, else the browser's. */
export async function requestLanguage(lang?: string | string[]): Promise<Language> {
  return asLanguage(lang) ?? preferredLanguage((await headers()).get('accept-language') ?? '');
}
