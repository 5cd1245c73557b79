'use client';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import styles from './Map.module.css';
import { paintMap, type Picture } from './paint';

export function CanvasPicture({ marks, land, frame, view }: Picture): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [width, height] = [view.width, view.height].map((px) => Math.round(px * devicePixelRatio));
    const context = Object.assign(ref.current!, { width, height }).getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    paintMap(context, { marks, land, frame, view });
  }, [marks, land, frame, view]);
  return <canvas ref={ref} className={styles.layer} />;
}
