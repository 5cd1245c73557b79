'use client';
import Link from 'next/link';
import { useId, type ReactElement, type ReactNode } from 'react';
import { useHref } from '@/components/address/use-href';
import { useText } from '@/components/language/use-text';
import type { Words } from '@/components/language/words';
import { Note } from '@/components/view/Note';
import { PART_TITLES, type PartName } from './prose';
import styles from './StationPage.module.css';

interface Props {
  name: PartName;
  lead?: Words | null;
  /** Controls that act on this part. */
  tools?: ReactNode;
  children?: ReactNode;
}

/** One headed part of a station's page. */
export function Part({ name, lead, tools, children }: Props): ReactElement {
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
