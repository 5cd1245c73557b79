'use client';
import type { ReactElement, ReactNode } from 'react';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import styles from './parts.module.css';

interface Props {
  title: Words;
  lead?: Words | null;
  actions?: ReactNode;
  children?: ReactNode;
}

/** A page that scrolls, with no map to fill the window. */
export function DocumentPage({ title, lead, actions, children }: Props): ReactElement {
  const t = useText();
  return (
    <main className={styles.document}>
      <div className={styles.documentHead}>
        <div>
          <h1>{t(title)}</h1>
          {lead && <p>{t(lead)}</p>}
        </div>
        {actions && <div className={styles.actions}>{actions}</div>}
      </div>
      {children}
    </main>
  );
}
