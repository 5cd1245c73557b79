import { FIGURE_FONT, INK, INK_SOFT, LABEL_PX } from '@/components/figure/theme';
import { say } from '@/components/language/words';
import type { Language } from '@/lib/common/text';
import { graticuleOf } from './graticule';
import { loadLand, tileKeys } from './land';
import { paintMap } from './paint';
import type { PaneLayout } from './pane-layout';
import { marksOf } from './shapes';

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
