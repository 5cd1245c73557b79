'use client';
import { useId, type ReactElement, type ReactNode } from 'react';
import { useText } from '@/components/language/use-text';
import type { Words } from '@/components/language/words';
import styles from './data.module.css';

/** A titled part of the data page. */
export function Part({
  id,
  title,
  lead,
  children,
}: {
  id: string;
  title: Words;
  lead?: Words;
  children: ReactNode;
}): ReactElement {
  const t = useText();
  const titleId = useId();
  return (
    <section id={id} className={styles.part} aria-labelledby={titleId}>
      <h2 id={titleId}>{t(title)}</h2>
      {lead && <p className={styles.soft}>{t(lead)}</p>}
      {children}
    </section>
  );
}
