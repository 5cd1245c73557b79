'use client';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Icon } from '@/components/ui/controls/Icon';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import styles from './parts.module.css';

/** A fold. What it holds is rendered only while it is open. */
export function Section({
  title,
  open = false,
  children,
}: {
  title: Words;
  open?: boolean;
  children: ReactNode;
}): ReactElement {
  const t = useText();
  const [shown, setShown] = useState(open);
  return (
    <details className={styles.section} open={open} onToggle={({ currentTarget }) => setShown(currentTarget.open)}>
      <summary>
        {t(title)}
        <Icon name="chevron" />
      </summary>
      {shown && <div>{children}</div>}
    </details>
  );
}
