'use client';
import Link from 'next/link';
import { useRouter, useSelectedLayoutSegment } from 'next/navigation';
import { type ReactElement, useEffect, useRef } from 'react';
import { useText } from '@/components/ui/language/use-text';
import { SIMULATED } from '@/components/ui/language/vocabulary';
import { useDataset } from '@/components/ui/url-state/dataset';
import { KEY } from '@/components/ui/url-state/keys';
import { pageHref } from '@/components/ui/url-state/paths';
import { LANGUAGE_KEYS, useAddress, useHref } from '@/components/ui/url-state/use-address';
import type { Text } from '@/lib/messages/text';
import { Brand } from './Brand';
import { CopyLink } from './CopyLink';
import { LanguageSwitch } from './LanguageSwitch';
import styles from './Shell.module.css';

const KEYS = { ...LANGUAGE_KEYS, station: KEY.station, camera: KEY.camera };

export function Header({ datasetNames, views }: { datasetNames: string[]; views: Record<string, Text> }): ReactElement {
  const t = useText();
  const dataset = useDataset();
  const router = useRouter();
  const href = useHref();
  const segment = useSelectedLayoutSegment() ?? '';
  const [{ lang, station, camera }] = useAddress(KEYS);
  // From map to map, the reader stays at the same place.
  const place = { station, camera: camera && KEY.camera.format(camera) };

  const nav = useRef<HTMLElement>(null);
  useEffect(() => {
    const current = nav.current?.querySelector<HTMLElement>('[aria-current]');
    if (current) nav.current?.scrollTo(current.offsetLeft + (current.offsetWidth - nav.current.offsetWidth) / 2, 0);
  }, [segment]);

  return (
    <header className={styles.header}>
      <Brand href={href('trend')} />
      <select
        className={styles.dataset}
        aria-label={t({ en: 'Dataset', ja: 'データセット' })}
        value={dataset.name}
        onChange={({ target }) => router.push(pageHref(target.value, segment in views ? segment : 'trend', { lang }))}
      >
        {datasetNames.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <nav ref={nav} className={styles.views} aria-label={t({ en: 'Views', ja: '表示' })}>
        {Object.entries(views).map(([view, label]) => (
          <Link
            key={view}
            href={href(view, view === 'data' ? {} : place)}
            prefetch={false}
            aria-current={view === segment ? 'page' : undefined}
          >
            {t(label)}
          </Link>
        ))}
      </nav>
      {dataset.simulated && (
        <p className={styles.simulated}>
          <strong>{t(SIMULATED)}</strong>
          <Link href={`${href('data')}#import`} prefetch={false}>
            {t({ en: 'Load real data', ja: '実データを読み込む' })}
          </Link>
        </p>
      )}
      <div className={styles.tools}>
        <CopyLink />
        <LanguageSwitch />
      </div>
    </header>
  );
}
