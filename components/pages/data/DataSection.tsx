'use client';
import { type ReactElement, type ReactNode, useId } from 'react';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import styles from './data.module.css';

/** A titled part of the data page. */
export function DataSection({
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
