'use client';
import { lazy, Suspense, useDeferredValue, useId, useMemo, type ReactElement } from 'react';
import { ExportMenu } from '@/components/figure/ExportMenu';
import type { Source } from '@/components/figure/figure';
import { Legend } from '@/components/figure/Legend';
import { useLanguage, useText } from '@/components/language/use-text';
import { chartFigure } from './chart-figure';
import styles from './Chart.module.css';
import { xDomainOf } from './domains';
import { legendOf } from './legend';
import type { ChartSpec, PickedPoint, Range } from './spec';
import { useFrame } from './use-frame';
import { confined, LEAST_ZOOM_DAYS } from './zoom';
import { ZoomButtons } from './ZoomButtons';

const LivePlot = lazy(() => import('./LivePlot'));

interface Props {
  /** Memoise it: a new object redraws the plot. */
  spec: ChartSpec;
  /** The result that the numbers come from. With it, the chart can be exported. */
  source?: Source | null;
  /** Of the plot with its axes, in pixels. */
  height?: number;
  /** For slim panels. */
  compact?: boolean;
  hideTitle?: boolean;
  onPick?: (point: PickedPoint) => void;
  zoom?: Range | null;
  /** Lets a time series be zoomed by dragging, by keys and by buttons. */
  onZoom?: (range: Range | null) => void;
  /** Where one set of buttons serves several charts. */
  hideZoomButtons?: boolean;
}

const KEYS = { en: 'Arrow keys read the values.', ja: '矢印キーで値を読み取れます。' };
const ZOOM_KEYS = { en: 'Plus and minus zoom, zero resets.', ja: '＋と−で拡大・縮小、0で全期間に戻ります。' };

export function Chart(props: Props): ReactElement {
  const { spec, source, height = 240, compact = false, zoom = null, onZoom, onPick } = props;
  const t = useText();
  const language = useLanguage();
  const titleId = useId();
  const { width, onScreen, observe } = useFrame();
  // Where a page's charts change together, those in sight are drawn first.
  const [lateSpec, lateZoom] = [useDeferredValue(spec), useDeferredValue(zoom)];
  const drawn = onScreen ? { spec, zoom } : { spec: lateSpec, zoom: lateZoom };
  const whole = useMemo(() => xDomainOf(spec), [spec]);
  const zoomTo = onZoom && ((range: Range | null) => onZoom(range && confined(range, whole, LEAST_ZOOM_DAYS)));
  const legend = legendOf(spec, zoom);
  const waiting = <div className={styles.waiting} aria-busy="true" />;

  return (
    <figure className={styles.chart} data-compact={compact} aria-labelledby={titleId}>
      <div className={styles.head}>
        <div id={titleId} className={props.hideTitle ? 'visually-hidden' : styles.title}>
          {t(spec.title)}
        </div>
        <div className={styles.tools}>
          {zoomTo && !props.hideZoomButtons && <ZoomButtons whole={whole} zoom={zoom} onZoom={zoomTo} />}
          {source && <ExportMenu compact figure={chartFigure(spec, source, language, zoom)} />}
        </div>
      </div>
      {spec.caption && <p className={styles.caption}>{t(spec.caption)}</p>}
      <div ref={observe} className={styles.plot} style={{ height }}>
        <Suspense fallback={waiting}>
          {width > 0 ? (
            <LivePlot
              {...{ ...drawn, width, height, language, onPick }}
              fontSize={compact || width < 480 ? 11 : 12}
              name={[`${t(spec.title)}.`, t(KEYS), onZoom ? t(ZOOM_KEYS) : ''].join(' ').trim()}
              onZoom={zoomTo}
            />
          ) : (
            <div className={styles.waiting} />
          )}
        </Suspense>
      </div>
      {legend.length > 0 && <Legend items={legend} />}
    </figure>
  );
}
