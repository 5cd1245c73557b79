'use client';
import { type ReactElement, useEffect, useState } from 'react';
import { Button } from '@/components/ui/controls/Button';
import { Icon } from '@/components/ui/controls/Icon';
import type { Words } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import styles from './residual.module.css';

const FRAME_MS = 1000;

interface Props {
  first: number;
  last: number;
  year: number;
  /** The year in words, for the reader. */
  label: Words;
  /** Must keep its identity, or a frame starts over. */
  onYear(year: number): void;
}

export function YearPlayer({ first, last, year, label, onYear }: Props): ReactElement {
  const t = useText();
  const [playing, setPlaying] = useState(false);
  if (playing && year >= last) setPlaying(false);

  // One timer for each frame, so that a slow machine shows every year.
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => onYear(year + 1), FRAME_MS);
    return () => clearTimeout(timer);
  }, [playing, year, onYear]);

  function toggle(): void {
    if (!playing && year >= last) onYear(first);
    setPlaying(!playing);
  }

  return (
    <div className={styles.player}>
      <Button primary disabled={first === last} onClick={toggle}>
        <Icon name={playing ? 'pause' : 'play'} />
        {t(playing ? { en: 'Pause', ja: '停止' } : { en: 'Play', ja: '再生' })}
      </Button>
      <input
        type="range"
        aria-label={t({ en: 'Year', ja: '年' })}
        aria-valuetext={t(label)}
        {...{ min: first, max: last, value: year }}
        onChange={({ target }) => {
          setPlaying(false);
          onYear(target.valueAsNumber);
        }}
      />
      <b aria-hidden>{t(label)}</b>
    </div>
  );
}
