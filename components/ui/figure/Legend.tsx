'use client';
import { range } from 'd3-array';
import type { ReactElement } from 'react';
import { useText } from '@/components/ui/language/use-text';
import type { ColorScale } from './color-scale';
import type { LegendItem } from './figure';
import { KEY_HEIGHT, KEY_STROKE_PX, keySymbol, tickLabels } from './legend-marks';
import styles from './Legend.module.css';

const STOPS = 20;

/** A pointed end says that some values lie past it. */
function ColorBar({ label, scale }: { label: string; scale: ColorScale }): ReactElement {
  const [low, high] = scale.range;
  const labels = tickLabels(scale);
  const colors = range(STOPS + 1).map((i) => scale.color(low + (i / STOPS) * (high - low)));
  return (
    <li className={styles.ramp}>
      {label}
      <div style={{ background: `linear-gradient(to right, ${colors.join()})` }}>
        {scale.exceeded[0] && <i className={styles.below} style={{ background: colors[0] }} />}
        {scale.exceeded[1] && <i className={styles.above} style={{ background: colors[STOPS] }} />}
        {scale.ticks.map((tick, i) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {labels[i]}
          </span>
        ))}
      </div>
    </li>
  );
}

export function Legend({ items }: { items: readonly LegendItem[] }): ReactElement {
  const t = useText();
  return (
    <ul className={styles.legend} aria-label={t({ en: 'Legend', ja: '凡例' })}>
      {items.map((item, i) => {
        if (item.kind === 'ramp') return <ColorBar key={i} label={t(item.label)} scale={item.scale} />;
        const { width, d, filled } = keySymbol(item);
        return (
          <li key={i} className={styles.key} data-kind={item.kind}>
            <svg width={width} height={KEY_HEIGHT} aria-hidden>
              <path
                d={d}
                fill={filled ? item.color : 'none'}
                stroke={filled ? 'none' : item.color}
                strokeWidth={KEY_STROKE_PX}
              />
            </svg>
            {t(item.label)}
          </li>
        );
      })}
    </ul>
  );
}
