'use client';
import type { ReactElement } from 'react';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import { unitText } from '@/components/ui/language/vocabulary';
import styles from './parts.module.css';

export interface Fact {
  label: Words;
  value: Words;
  unit?: string;
  note?: Words;
}

export function Facts({
  items,
  className = styles.facts,
}: {
  items: readonly Fact[];
  className?: string;
}): ReactElement {
  const t = useText();
  return (
    <dl className={className}>
      {items.map(({ label, value, unit, note }, i) => (
        <div key={i}>
          <dt>{t(label)}</dt>
          <dd>
            <b>{t(value)}</b>
            {unit && ` ${t(unitText(unit))}`}
          </dd>
          {note && <dd>{t(note)}</dd>}
        </div>
      ))}
    </dl>
  );
}
