'use client';
import { useState, type ReactElement } from 'react';
import { Button } from '@/components/controls/Button';
import { Popover } from '@/components/controls/Popover';
import { useLanguage, useText } from '@/components/language/use-text';
import { messageOf } from '@/lib/common/errors';
import styles from './ExportMenu.module.css';
import type { Figure } from './figure';
import { PNG_SIZES, type Format } from './formats';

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
    if (!figure) return;
    setBusy(true);
    setFailure(null);
    try {
      await (await import('./export/save')).saveFigure(figure, format, language);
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

  return (
    <div className={styles.menu} aria-busy={busy}>
      {button(t(PNG), PNG_SIZES[0], 'PNG')}
      {button(t(CSV), 'csv', 'CSV')}
      <Popover
        quiet={compact}
        label={t({ en: 'More sizes and formats', ja: 'その他のサイズと形式' })}
        disabled={!figure}
      >
        {PNG_SIZES.map((size) => (
          <button key={size.widthPx} type="button" onClick={() => save(size)}>
            {t(size.label)} <small>{size.detail}</small>
          </button>
        ))}
        {figure && 'svg' in figure.body && (
          <button type="button" onClick={() => save('svg')}>
            {t({ en: 'Export SVG', ja: 'SVGを保存' })} <small>{t({ en: 'vector', ja: 'ベクター' })}</small>
          </button>
        )}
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
