'use client';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import type { ReactElement, ReactNode } from 'react';
import { asLanguage, type Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import { pageHref } from '@/components/ui/url-state/paths';
import { Brand } from './Brand';
import { CopyLink } from './CopyLink';
import { LanguageSwitch } from './LanguageSwitch';
import styles from './Shell.module.css';

interface Props {
  title: Words;
  lead: Words;
  /** Datasets to offer. */
  datasetNames?: string[];
  children?: ReactNode;
}

/** A page that belongs to no dataset. */
export function Standalone({ title, lead, datasetNames = [], children }: Props): ReactElement {
  const t = useText();
  const lang = asLanguage(useQueryState('lang')[0]);
  return (
    <>
      <header className={styles.header}>
        <Brand href={lang ? `/?lang=${lang}` : '/'} />
        <div className={styles.tools}>
          <CopyLink />
          <LanguageSwitch />
        </div>
      </header>
      <main className={styles.standalone}>
        <h1>{t(title)}</h1>
        <p>{t(lead)}</p>
        {datasetNames.length > 0 && (
          <ul>
            {datasetNames.map((name) => (
              <li key={name}>
                <Link href={pageHref(name, 'trend', { lang })} prefetch={false}>
                  {name}
                </Link>
              </li>
            ))}
          </ul>
        )}
        {children}
      </main>
    </>
  );
}
