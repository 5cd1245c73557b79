type Point = [x: number, y: number];

const ARROW_WIDTH_PX = 1.4;

/** The outline of an arrow whose tail is at the origin, y down. The tip is at the full length; a short one has a smaller head. */
export function arrowOutline(eastPx: number, northPx: number, widthPx = ARROW_WIDTH_PX): Point[] {
  const length = Math.hypot(eastPx, northPx);
  const [cos, sin] = length > 0 ? [eastPx / length, northPx / length] : [1, 0];
  const head = Math.min(3 + 2.8 * widthPx, 0.6 * length);
  const shaft = widthPx / 2;
  const barb = Math.max(shaft, 0.42 * head);
  const neck = length - 0.82 * head;
  const side: Point[] = [
    [0, shaft],
    [neck, shaft],
    [length - head, barb],
  ];
  const outline: Point[] = [
    ...side,
    [length, 0],
    ...side.toReversed().map(([along, across]): Point => [along, -across]),
  ];
  return outline.map(([along, across]) => [along * cos + across * sin, across * cos - along * sin]);
}
