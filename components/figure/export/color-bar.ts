import type { ColorScale } from '../color-scale';
import type { LegendItem } from '../figure';
import { tickLabels } from '../legend-marks';
import { INK_SOFT } from '../theme';
import { type Block, element, moved, polygon, stacked } from './markup';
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

export function colorBar({ label, scale }: LegendItem & { kind: 'ramp' }, width: number, type: Typesetter): Block {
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
