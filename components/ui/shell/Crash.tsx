'use client';
import type { ReactElement } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { useText } from '@/components/ui/language/use-text';
import styles from './Shell.module.css';

export function Crash({ error }: { error: Error }): ReactElement {
  const t = useText();
  return (
    <main className={styles.standalone}>
      <h1>{t({ en: 'This page could not be shown', ja: 'このページを表示できませんでした' })}</h1>
      <p role="alert">
        {t({
          en: 'The fault is in Vapor Atlas, and your data is untouched. The server’s log may say more.',
          ja: 'Vapor Atlas の不具合です。データには影響ありません。サーバーのログに詳細がある場合があります。',
        })}
      </p>
      <pre>{error.message}</pre>
      <div>
        <Button primary onClick={() => location.reload()}>
          {t({ en: 'Load it again', ja: '再読み込み' })}
        </Button>
      </div>
    </main>
  );
}
