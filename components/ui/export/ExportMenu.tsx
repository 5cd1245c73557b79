'use client';
import { type ReactElement, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { Popover } from '@/components/ui/controls/Popover';
import type { Figure } from '@/components/ui/figure/figure';
import { count } from '@/components/ui/language/numbers';
import { useLanguage, useText } from '@/components/ui/language/use-text';
import { messageOf } from '@/lib/messages/errors';
import styles from './ExportMenu.module.css';
import { COLUMN_SIZES, DOTS_PER_INCH, type Format, LARGE, type PictureSize } from './formats';

interface Props {
  /** Null while there is nothing to export. */
  figure: Figure | null;
  /** Small, quiet buttons, for a chart in a panel. */
  compact?: boolean;
}

const PNG = { en: 'Export PNG', ja: 'PNGを保存' };
const CSV = { en: 'Download CSV', ja: 'CSVを保存' };

export function ExportMenu({ figure, compact = false }: Props): ReactElement {
  const t = useText();
  const language = useLanguage();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string | null>(null);

  async function save(format: Format): Promise<void> {
    if (!figure || busy) return;
    setBusy(true);
    setFailure(null);
    try {
      await (await import('./save')).saveFigure(figure, format, language);
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setBusy(false);
    }
  }

  const button = (label: string, format: Format, short: string): ReactElement => (
    <Button quiet={compact} aria-label={label} title={label} disabled={!figure} onClick={() => save(format)}>
      {compact ? short : label}
    </Button>
  );
  const choice = (type: 'png' | 'svg', size: PictureSize, detail: string): ReactElement => (
    <button key={type + size.widthPx} type="button" onClick={() => save({ type, size })}>
      {`${type.toUpperCase()} · ${t(size.label)}`} <small>{detail}</small>
    </button>
  );

  return (
    <div className={styles.menu} role="group" aria-label={figure ? t(figure.title) : undefined} aria-busy={busy}>
      {button(t(PNG), { type: 'png', size: LARGE }, 'PNG')}
      {button(t(CSV), { type: 'csv' }, 'CSV')}
      <Popover
        quiet={compact}
        label={t({ en: 'More sizes and formats', ja: 'その他のサイズと形式' })}
        disabled={!figure}
      >
        {choice('png', LARGE, `${count(LARGE.widthPx)} px`)}
        {COLUMN_SIZES.map((size) => choice('png', size, `${size.widthMm} mm, ${DOTS_PER_INCH} dpi`))}
        {figure && 'svg' in figure.body && COLUMN_SIZES.map((size) => choice('svg', size, `${size.widthMm} mm`))}
      </Popover>
      {failure && (
        <p role="alert" className={styles.failure}>
          {t({ en: 'The export failed: ', ja: '保存できませんでした：' })}
          {failure}
        </p>
      )}
    </div>
  );
}
