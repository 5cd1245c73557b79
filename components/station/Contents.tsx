'use client';
import type { ReactElement } from 'react';
import { useText } from '@/components/language/use-text';
import { PART_TITLES, type PartName } from './prose';
import styles from './StationPage.module.css';

export function Contents({ parts }: { parts: readonly PartName[] }): ReactElement {
  const t = useText();
  return (
    <nav className={styles.contents} aria-label={t({ en: 'On this page', ja: 'このページの内容' })}>
      {parts.map((name) => (
        <a key={name} href={`#${name}`}>
          {t(PART_TITLES[name])}
        </a>
      ))}
    </nav>
  );
}
