'use client';
import { type PointerEvent, type ReactElement, useState } from 'react';
import { useText } from '../language/use-text';
import styles from './Map.module.css';
import { fromScreen, latAt, lonNear, type Point, type Viewport, WORLD } from './viewport';

const LEAST_PX = 8;

/** As the parameter `box`. */
function boxBetween(a: Point, b: Point, view: Viewport): string {
  const [first, second] = [a, b].map((point) => fromScreen(point, view));
  const lons = [first[0], second[0]].map((x) => (x / WORLD) * 360 - 180).sort((p, q) => p - q);
  const [south, north] = [first[1], second[1]].map(latAt).sort((p, q) => p - q);
  const [west, east] = lons[1] - lons[0] >= 360 ? [-180, 180] : lons.map((lon) => lonNear(lon, 0));
  return [west, south, east, north].map((degrees) => +degrees.toFixed(view.zoom > 9 ? 3 : 2)).join(',');
}

/** Lies over a map, and takes one drag. */
export function BoxDrawing({ view, onBox }: { view: Viewport; onBox(box: string): void }): ReactElement {
  const t = useText();
  const [drag, setDrag] = useState<[Point, Point] | null>(null);
  const pointOf = ({ clientX, clientY, currentTarget }: PointerEvent): Point => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const [[x0, y0], [x1, y1]] = drag ?? [
    [0, 0],
    [0, 0],
  ];
  const [width, height] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
  return (
    <div
      className={styles.drawing}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([pointOf(event), pointOf(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], pointOf(event)])}
      onPointerCancel={() => setDrag(null)}
      onPointerUp={() => {
        if (drag && Math.min(width, height) >= LEAST_PX) onBox(boxBetween(...drag, view));
        setDrag(null);
      }}
    >
      {drag ? (
        <div style={{ left: Math.min(x0, x1), top: Math.min(y0, y1), width, height }} />
      ) : (
        <p role="status">
          {t({ en: 'Drag from one corner of the box to the other.', ja: '範囲の角から対角までドラッグしてください。' })}
        </p>
      )}
    </div>
  );
}
