import type { ColorScale } from '@/components/ui/figure/color-scale';
import type { LegendItem } from '@/components/ui/figure/figure';
import { type Key, KEY_HEIGHT, KEY_STROKE_PX, keySymbol, tickLabels } from '@/components/ui/figure/legend-marks';
import { INK_SOFT } from '@/components/ui/figure/theme';
import { type Block, element, flowed, moved, paint, polygon, sideBySide, stacked } from './markup';
import type { Typesetter } from './typesetter';

const LENGTH = 250;
const THICKNESS = 9;
const TIP = 8;
const TICK = 3;
const SLICES = 125;
const OUTLINE = { fill: 'none', stroke: INK_SOFT, 'stroke-width': 0.5 };

/** A tip at an end says that some values lie beyond it. */
function bar({ range: [low, high], exceeded, color }: ColorScale): string {
  const [left, right] = [exceeded[0] ? -TIP : 0, LENGTH + (exceeded[1] ? TIP : 0)];
  const shape = (from: number, to: number, leftTip: number, rightTip: number): number[][] => [
    [leftTip, THICKNESS / 2],
    [from, 0],
    [to, 0],
    [rightTip, THICKNESS / 2],
    [to, THICKNESS],
    [from, THICKNESS],
  ];
  const step = LENGTH / SLICES;
  // Each slice reaches under the next, so that no seam shows.
  const slices = Array.from({ length: SLICES }, (_, i) =>
    element('rect', {
      x: i * step,
      width: Math.min(2 * step, LENGTH - i * step),
      height: THICKNESS,
      fill: color(low + ((i + 0.5) / SLICES) * (high - low)),
    }),
  );
  return [
    polygon(shape(0, step, left, step), { fill: color(low) }),
    polygon(shape(LENGTH - step, LENGTH, LENGTH - step, right), { fill: color(high) }),
    ...slices,
    polygon(shape(0, LENGTH, left, right), OUTLINE),
  ].join('');
}

function colorBar({ label, scale }: LegendItem & { kind: 'ramp' }, width: number, type: Typesetter): Block {
  const [low, high] = scale.range;
  const ticks = tickLabels(scale).map((text, i) => ({
    x: ((scale.ticks[i] - low) / (high - low)) * LENGTH,
    label: type.paragraph(text, Infinity),
  }));
  const left = Math.min(scale.exceeded[0] ? -TIP : 0, ...ticks.map(({ x, label }) => x - label.width / 2));
  const right = Math.max(LENGTH + TIP, ...ticks.map(({ x, label }) => x + label.width / 2));
  const axis = ticks.map(
    ({ x, label }) =>
      element('line', { x1: x, x2: x, y1: THICKNESS, y2: THICKNESS + TICK, ...OUTLINE }) +
      moved(label.svg, x - label.width / 2, THICKNESS + TICK),
  );
  const height = THICKNESS + TICK + Math.max(0, ...ticks.map(({ label }) => label.height));
  return stacked(
    [type.paragraph(label, width), { width: right - left, height, svg: moved(bar(scale) + axis.join(''), -left, 0) }],
    3,
  );
}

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
