'use client';
import { useQueryState } from 'nuqs';
import type { ReactElement, ReactNode } from 'react';
import type { Language } from '@/lib/messages/text';
import { asLanguage } from './language';
import { LanguageContext } from './use-text';

interface Props {
  browserLanguage: Language;
  children: ReactNode;
}

/** Renders `<html>` itself, because a layout cannot see the address's `lang`. */
export function LanguageRoot({ browserLanguage, children }: Props): ReactElement {
  const [lang] = useQueryState('lang');
  const language = asLanguage(lang) ?? browserLanguage;
  return (
    <html lang={language}>
      <body>
        <LanguageContext value={language}>{children}</LanguageContext>
      </body>
    </html>
  );
}
