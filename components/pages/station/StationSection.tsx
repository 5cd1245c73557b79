'use client';
import Link from 'next/link';
import { type ReactElement, type ReactNode, useId } from 'react';
import { Note } from '@/components/ui/blocks/Note';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import { useHref } from '@/components/ui/url-state/use-address';
import { PART_TITLES, type PartName } from './station-text';
import styles from './station.module.css';

interface Props {
  name: PartName;
  lead?: Words | null;
  /** Controls that act on this part. */
  tools?: ReactNode;
  children?: ReactNode;
}

/** One headed part of a station's page. */
export function StationSection({ name, lead, tools, children }: Props): ReactElement {
  const t = useText();
  const id = useId();
  return (
    <section id={name} className={styles.part} aria-labelledby={id}>
      <div className={styles.partHead}>
        <div>
          <h2 id={id}>{t(PART_TITLES[name])}</h2>
          {lead && <p>{t(lead)}</p>}
        </div>
        {tools && <div className={styles.tools}>{tools}</div>}
      </div>
      {children}
    </section>
  );
}

/** Says which input is lacking, and leads to where it is added. */
export function Lacking({ what, tone }: { what: Words; tone?: 'caution' }): ReactElement {
  const t = useText();
  const href = useHref();
  return (
    <Note tone={tone}>
      <p>
        {t(what)}{' '}
        <Link href={`${href('data')}#import`} prefetch={false}>
          {t({ en: 'Add data', ja: 'データを追加' })}
        </Link>
      </p>
    </Note>
  );
}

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
