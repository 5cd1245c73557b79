'use client';
import { range } from 'd3-array';
import type { ReactElement } from 'react';
import { useText } from '@/components/language/use-text';
import { arrowOutline } from '@/components/map/arrow';
import type { ColorScale } from './color-scale';
import type { KeyShape, LegendItem } from './figure';
import styles from './Legend.module.css';

const STOPS = 20;

const SYMBOLS: Record<KeyShape, [width: number, symbol: ReactElement]> = {
  line: [18, <path d="M0 6h18" stroke="currentColor" strokeWidth="2" />],
  dash: [18, <path d="M0 6h18" stroke="currentColor" strokeWidth="1.6" strokeDasharray="4.5 2.25" />],
  dot: [10, <circle cx="5" cy="6" r="4.5" fill="currentColor" />],
  ring: [10, <circle cx="5" cy="6" r="3.7" fill="none" stroke="currentColor" strokeWidth="1.6" />],
  box: [12, <rect y="1" width="12" height="10" fill="currentColor" />],
  cross: [10, <path d="M1.5 2.5l7 7m0-7l-7 7" stroke="currentColor" strokeWidth="1.6" />],
  triangle: [10, <path d="M0 10h10l-5-8.5z" fill="currentColor" />],
};

/** A pointed end says that some values lie past it. */
function ColorBar({ label, scale }: { label: string; scale: ColorScale }): ReactElement {
  const [low, high] = scale.range;
  const colors = range(STOPS + 1).map((i) => scale.color(low + (i / STOPS) * (high - low)));
  return (
    <li className={styles.ramp}>
      {label}
      <div style={{ background: `linear-gradient(to right, ${colors.join()})` }}>
        {scale.exceeded[0] && <i className={styles.below} style={{ background: colors[0] }} />}
        {scale.exceeded[1] && <i className={styles.above} style={{ background: colors[STOPS] }} />}
        {scale.ticks.map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {scale.diverging && tick > 0 && '+'}
            {String(+tick.toPrecision(8)).replace(/^-/, '−')}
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
        const [width, symbol] =
          item.kind === 'arrow'
            ? [
                item.lengthPx,
                <polygon
                  points={arrowOutline(item.lengthPx, 0).join(' ')}
                  transform="translate(0 6)"
                  fill="currentColor"
                />,
              ]
            : SYMBOLS[item.kind];
        return (
          <li key={i} className={styles.key} data-kind={item.kind}>
            <svg width={width} height="12" color={item.color} aria-hidden>
              {symbol}
            </svg>
            {t(item.label)}
          </li>
        );
      })}
    </ul>
  );
}
