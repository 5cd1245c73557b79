import { INK_SOFT, LABEL_PX } from '@/components/ui/figure/theme';
import type { Mark } from './scene';
import { type Frame, toScreen, toWorld, type Viewport } from './viewport';

export interface PlacedLabel {
  x: number;
  y: number;
  /** Half its width. */
  half: number;
  text: string;
  color: string;
}

/** Near enough for keeping labels apart: a Japanese character is twice as wide as a Latin one. */
export const halfWidthPx = (text: string): number =>
  0.3 * LABEL_PX * (text.length + text.replace(/[ -⿿]/g, '').length) + 3;

/** The labels that are in view and cover no earlier one. */
export function placedLabels(marks: readonly Mark[], frame: Frame, view: Viewport): PlacedLabel[] {
  const placed: PlacedLabel[] = [];
  for (const mark of marks) {
    if (mark.kind !== 'labels') continue;
    for (const label of mark.labels) {
      const [x, centreY] = toScreen(toWorld(label, frame), view);
      const y = centreY - (mark.risePx ?? 0);
      const half = halfWidthPx(label.text);
      if (x < half || x > view.width - half || y < LABEL_PX || y > view.height - LABEL_PX) continue;
      if (placed.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < LABEL_PX + 3))
        continue;
      placed.push({ x, y, half, text: label.text, color: mark.color ?? INK_SOFT });
    }
  }
  return placed;
}
