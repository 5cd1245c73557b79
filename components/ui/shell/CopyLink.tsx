'use client';
import { Button } from '@/components/ui/controls/Button';
import { Icon } from '@/components/ui/controls/Icon';
import { useText } from '@/components/ui/language/use-text';
import { currentLink } from '@/components/ui/url-state/writes';
import { type ReactElement, useEffect, useState } from 'react';
import { copyText } from '../controls/copy-text';
import styles from './Shell.module.css';

const COPY = { en: 'Copy link', ja: 'リンクをコピー' };
const COPIED = { en: 'Link copied', ja: 'コピーしました' };
const SHOWN_MS = 2000;

export function CopyLink(): ReactElement {
  const t = useText();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    setCopied(await copyText(currentLink(), t(COPY)));
  }

  return (
    <Button className={styles.copy} title={t(COPY)} onClick={copy}>
      <Icon name={copied ? 'check' : 'link'} />
      <span aria-live="polite">{t(copied ? COPIED : COPY)}</span>
    </Button>
  );
}
