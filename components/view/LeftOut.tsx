'use client';
import { groups } from 'd3-array';
import type { ReactElement } from 'react';
import { count } from '@/components/language/numbers';
import { useText } from '@/components/language/use-text';
import type { Result } from '@/lib/analysis/analysis';
import styles from './parts.module.css';
import { Section } from './Section';

type Excluded = Result['excluded'];

/** How many stations each kind of reason left out, with the first as an example. */
export function ReasonCounts({ excluded }: { excluded: Excluded }): ReactElement {
  const t = useText();
  const kinds = groups(excluded, ({ code }) => code).sort(([, a], [, b]) => b.length - a.length);
  return (
    <ul className={styles.reasons}>
      {kinds.map(([code, [first, ...others]]) => {
        const alike = others.every(({ reason }) => reason === first.reason);
        return (
          <li key={code}>
            <b>{count(others.length + 1)}</b>
            <span>
              {!alike && t({ en: `like ${first.id}: `, ja: `例 ${first.id}：` })}
              {t({ en: first.reason, ja: first.reasonJa })}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

export function LeftOut({ excluded }: { excluded: Excluded }): ReactElement | null {
  const t = useText();
  if (excluded.length === 0) return null;
  const many = count(excluded.length);
  const title = {
    en: `${many} ${excluded.length === 1 ? 'station' : 'stations'} left out`,
    ja: `除外した観測点 ${many} 点`,
  };
  return (
    <Section title={title}>
      <ReasonCounts excluded={excluded} />
      <ul className={styles.leftOut} tabIndex={0} aria-label={t(title)}>
        {excluded.map(({ id, reason, reasonJa }, i) => (
          <li key={i}>
            <b>{id}</b> {t({ en: reason, ja: reasonJa })}
          </li>
        ))}
      </ul>
    </Section>
  );
}
