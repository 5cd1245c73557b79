import { FIGURE_FONT, INK, INK_SOFT, LABEL_PX } from '@/components/ui/figure/theme';
import { say } from '@/components/ui/language/language';
import type { Language } from '@/lib/messages/text';
import { graticuleOf } from './graticule';
import { loadLand, tileKeys } from './land';
import { paintMap } from './paint';
import { marksOf } from './shapes';
import type { Pane } from './spec';
import { fitted, type Frame, heightToFit, resized, type Viewport } from './viewport';

export interface PaneOptions {
  /** By default as many as make the whole about square. */
  columns?: number;
  view?: Viewport | null;
}

export interface PaneLayout {
  frame: Frame;
  view: Viewport;
  height: number;
  cells: (Pane & { left: number; top: number; labelsLeft: boolean; labelsBelow: boolean })[];
}

/** A journal's single column. */
const NARROW_PX = 500;
const LEFT_PX = 42;
const BELOW_PX = 20;
const HEADING_PX = 18;
const GAP_PX = 6;

export function layOutPanes(panes: readonly Pane[], frame: Frame, width: number, options: PaneOptions): PaneLayout {
  const wanted = options.columns ?? Math.ceil(Math.sqrt(panes.length));
  const most = width >= NARROW_PX ? panes.length : panes.length <= 2 ? 1 : 3;
  const columns = Math.max(1, Math.min(most, wanted));
  const paneWidth = (width - LEFT_PX - 1 - (columns - 1) * GAP_PX) / columns;
  const shown = options.view;
  const view = shown
    ? resized(shown, {
        width: paneWidth,
        height: Math.round(paneWidth * Math.max(0.5, Math.min(1.25, shown.height / shown.width))),
      })
    : fitted(frame, { width: paneWidth, height: heightToFit(frame, paneWidth) });
  const headingPx = panes.some(({ label }) => label) ? HEADING_PX : 1;
  const rowPx = headingPx + view.height + GAP_PX;
  const cells = panes.map((pane, i) => ({
    ...pane,
    left: LEFT_PX + (i % columns) * (paneWidth + GAP_PX),
    top: headingPx + Math.floor(i / columns) * rowPx,
    labelsLeft: i % columns === 0,
    labelsBelow: i + columns >= panes.length,
  }));
  return { frame, view, cells, height: Math.ceil(panes.length / columns) * rowPx - GAP_PX + BELOW_PX };
}

const TICK_PX = 3;
/** A file has more pixels than its layout, so it takes the coast of a closer view. */
const DETAIL = 2.5;

export async function paintPanes(
  context: CanvasRenderingContext2D,
  { frame, view, cells }: PaneLayout,
  language: Language,
): Promise<void> {
  const land = await loadLand(tileKeys(view, DETAIL));
  const { meridians, parallels } = graticuleOf(view);
  for (const { scene, label, left, top, labelsLeft, labelsBelow } of cells) {
    context.save();
    context.translate(left, top);
    paintMap(context, { marks: marksOf(scene, frame, view.zoom), land, frame, view });
    Object.assign(context, { strokeStyle: INK_SOFT, lineWidth: 0.75 }).strokeRect(0, 0, view.width, view.height);
    Object.assign(context, {
      fillStyle: INK,
      font: `600 ${LABEL_PX}px ${FIGURE_FONT}`,
      textAlign: 'left',
      textBaseline: 'alphabetic',
    });
    if (label) context.fillText(say(label, language), 0, -5, view.width);

    Object.assign(context, {
      fillStyle: INK_SOFT,
      font: `${LABEL_PX}px ${FIGURE_FONT}`,
      textAlign: 'right',
      textBaseline: 'middle',
    });
    for (const { px, label: text } of labelsLeft ? parallels : []) {
      context.fillRect(-TICK_PX, px - 0.35, TICK_PX, 0.7);
      if (px > LABEL_PX / 2) context.fillText(text, -TICK_PX - 2, px, left - TICK_PX - 2);
    }
    Object.assign(context, { textAlign: 'center', textBaseline: 'top' });
    for (const { px, label: text } of labelsBelow ? meridians : []) {
      const half = context.measureText(text).width / 2;
      context.fillRect(px - 0.35, view.height, 0.7, TICK_PX);
      if (px >= half && px <= view.width - half) context.fillText(text, px, view.height + TICK_PX + 2);
    }
    context.restore();
  }
}
