'use client';
import type { ReactElement } from 'react';
import { useText } from '@/components/language/use-text';
import { unitText } from '@/components/language/vocabulary';
import type { Fact } from '@/components/view/Facts';
import styles from './Numbers.module.css';

/** The few numbers that a reader came for, set large. */
export function Numbers({ items }: { items: readonly Fact[] }): ReactElement {
  const t = useText();
  return (
    <dl className={styles.numbers}>
      {items.map(({ label, value, unit, note }, i) => (
        <div key={i}>
          <dt>{t(label)}</dt>
          <dd>
            <b>{t(value)}</b>
            {unit && ` ${t(unitText(unit))}`}
          </dd>
          {note && <dd className={styles.note}>{t(note)}</dd>}
        </div>
      ))}
    </dl>
  );
}
