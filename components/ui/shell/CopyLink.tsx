'use client';
import { type ReactElement, useEffect, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { Icon } from '@/components/ui/controls/Icon';
import { useText } from '@/components/ui/language/use-text';
import { currentLink } from '@/components/ui/url-state/writes';
import styles from './Shell.module.css';

const COPY = { en: 'Copy link', ja: 'リンクをコピー' };
const COPIED = { en: 'Link copied', ja: 'コピーしました' };
const SHOWN_MS = 2000;

/** The clipboard API is absent on a lab's plain-HTTP server, where the old command still works. */
function copyBySelection(link: string): boolean {
  const focused = document.activeElement as HTMLElement | null;
  const field = Object.assign(document.createElement('textarea'), { value: link, className: 'visually-hidden' });
  document.body.prepend(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  focused?.focus();
  return copied;
}

export function CopyLink(): ReactElement {
  const t = useText();
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    const link = currentLink();
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      if (!copyBySelection(link)) return void prompt(t(COPY), link);
    }
    setCopied(true);
  }

  return (
    <Button className={styles.copy} title={t(COPY)} onClick={copy}>
      <Icon name={copied ? 'check' : 'link'} />
      <span aria-live="polite">{t(copied ? COPIED : COPY)}</span>
    </Button>
  );
}
