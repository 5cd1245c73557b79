import type { ReactElement, ReactNode } from 'react';
import { graticuleOf } from './graticule';
import type { PlacedLabel } from './labels';
import styles from './Map.module.css';
import type { Viewport } from './viewport';

interface Props {
  view: Viewport;
  labels?: PlacedLabel[];
  /** How far down the left edge is covered by controls. */
  coveredPx?: number;
  children?: ReactNode;
}

/** What lies over the picture: the graticule's labels and the scene's. */
export function Lettering({ view, labels = [], coveredPx = 12, children }: Props): ReactElement {
  const { meridians, parallels } = graticuleOf(view);
  const isClear = ({ x, y, half }: PlacedLabel): boolean =>
    y < view.height - 22 && (x - half > 48 || parallels.every(({ px }) => Math.abs(px - y) > 13));
  return (
    <svg className={`${styles.layer} ${styles.lettering}`} aria-hidden>
      {meridians
        .filter(({ px }) => px > 20 && px < view.width - 20)
        .map(({ px, label }, i) => (
          <text key={i} x={px} y={view.height - 9} textAnchor="middle">
            {label}
          </text>
        ))}
      {parallels
        .filter(({ px }) => px > coveredPx && px < view.height - 22)
        .map(({ px, label }, i) => (
          <text key={i} x={5} y={px}>
            {label}
          </text>
        ))}
      {labels.filter(isClear).map(({ x, y, text, color }, i) => (
        <text key={i} x={x} y={y} textAnchor="middle" style={{ fill: color }}>
          {text}
        </text>
      ))}
      {children}
    </svg>
  );
}
