import type { LegendItem } from '../figure';
import { type Key, KEY_HEIGHT, KEY_STROKE_PX, keySymbol } from '../legend-marks';
import { colorBar } from './color-bar';
import { type Block, element, flowed, paint, sideBySide, stacked } from './markup';
import type { Typesetter } from './typesetter';

const LABEL_GAP = 5;
const KEY_GAP = { x: 16, y: 2 };
const BAR_GAP = { x: 26, y: 6 };

function symbolOf(key: Key): Block {
  const { width, d, filled } = keySymbol(key);
  const look = filled
    ? paint('fill', key.color)
    : { fill: 'none', ...paint('stroke', key.color), 'stroke-width': KEY_STROKE_PX };
  return { width, height: KEY_HEIGHT, svg: element('path', { d, ...look }) };
}

function keyBlock(key: Key, width: number, type: Typesetter): Block {
  const symbol = symbolOf(key);
  return sideBySide([symbol, type.paragraph(key.label, width - symbol.width - LABEL_GAP)], LABEL_GAP);
}

/** The colour bars, with the keys beside them where there is room, and below them where there is not. */
export function legendBlock(items: LegendItem[], width: number, type: Typesetter): Block {
  const bars = flowed(
    items.flatMap((item) => (item.kind === 'ramp' ? [colorBar(item, width, type)] : [])),
    width,
    BAR_GAP,
  );
  const keys = items.flatMap((item) => (item.kind === 'ramp' ? [] : [keyBlock(item, width, type)]));
  const room = width - bars.width - BAR_GAP.x;
  const beside = flowed(keys, room, KEY_GAP);
  return beside.width <= room && beside.height <= bars.height + KEY_HEIGHT / 2 && keys.length > 0
    ? sideBySide([bars, beside], BAR_GAP.x)
    : stacked([bars, flowed(keys, width, KEY_GAP)], BAR_GAP.y);
}
