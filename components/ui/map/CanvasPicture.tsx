'use client';
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import styles from './Map.module.css';
import { paintMap } from './paint';
import type { Picture } from './shapes';

export function CanvasPicture({ marks, land, frame, view, borders }: Picture): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [width, height] = [view.width, view.height].map((px) => Math.round(px * devicePixelRatio));
    const context = Object.assign(ref.current!, { width, height }).getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    paintMap(context, { marks, land, frame, view, borders });
  }, [marks, land, frame, view, borders]);
  return <canvas ref={ref} className={styles.layer} />;
}
