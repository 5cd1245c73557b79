import type { ReactElement, ReactNode } from 'react';
import { useText } from '../language/use-text';
import { graticuleOf } from './graticule';
import type { PlacedLabel } from './labels';
import styles from './Map.module.css';
import type { ScaleBar } from './scale-bar';
import { barPath, barText, scaleBarOf } from './scale-bar';
import type { Viewport } from './viewport';

interface Props {
  view: Viewport;
  labels?: PlacedLabel[];
  /** How far down the left edge is covered by controls. */
  coveredPx?: number;
  children?: ReactNode;
}

export function ScaleMark({ bar, x, y, text }: { bar: ScaleBar; x: number; y: number; text: string }): ReactElement {
  return (
    <g data-scale-bar>
      <path d={barPath(bar, x, y)} />
      <text x={x} y={y - 11}>
        {text}
      </text>
    </g>
  );
}

/** What lies over the picture: the graticule's labels, the scale bar and the scene's labels. */
export function Lettering({ view, labels = [], coveredPx = 12, children }: Props): ReactElement {
  const t = useText();
  const { meridians, parallels } = graticuleOf(view);
  const bar = scaleBarOf(view);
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
      {bar && <ScaleMark bar={bar} x={52} y={view.height - 24} text={t(barText(bar))} />}
      {labels.filter(isClear).map(({ x, y, text, color }, i) => (
        <text key={i} x={x} y={y} textAnchor="middle" style={{ fill: color }}>
          {text}
        </text>
      ))}
      {children}
    </svg>
  );
}
