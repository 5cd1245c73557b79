'use client';
import { type ReactElement, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { Icon } from '@/components/ui/controls/Icon';
import { useText } from '@/components/ui/language/use-text';
import { useReportedValues } from '@/components/ui/url-state/bad-values';
import styles from './Shell.module.css';

const LONGEST_SHOWN = 40;

export function AddressNotice(): ReactElement | null {
  const t = useText();
  const [dismissed, dismiss] = useState('');
  const list = useReportedValues()
    .map(({ name, value }) => `${name}=${value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value}`)
    .join(', ');
  if (!list || list === dismissed) return null;
  return (
    <div className={styles.notice} role="alert">
      <p>
        {t({ en: 'This link has a setting that is not valid here: ', ja: 'このリンクには無効な設定があります：' })}
        <code>{list}</code>
        {t({ en: '. The default is used instead.', ja: '。代わりに既定値を使っています。' })}
      </p>
      <Button quiet aria-label={t({ en: 'Dismiss', ja: '閉じる' })} onClick={() => dismiss(list)}>
        <Icon name="close" />
      </Button>
    </div>
  );
}
