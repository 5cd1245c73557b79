type Picture = (x: number, y: number) => number[];

const isInk = (rgb: number[]) => Math.max(...rgb) < 175;

/** The patches of touching dark pixels in a box, each with its bounds. */
export function patchesIn(at: Picture, [left, top, width, height]: number[]) {
  const seen = new Set<number>();
  const patches = [];
  const claim = (x: number, y: number) => {
    const inside = x >= left && y >= top && x < left + width && y < top + height;
    return inside && isInk(at(x, y)) && seen.size < seen.add(y * 1e5 + x).size;
  };
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      if (!claim(x, y)) continue;
      const pixels = [[x, y]];
      for (const [px, py] of pixels) {
        for (const dx of [-1, 0, 1])
          for (const dy of [-1, 0, 1]) if (claim(px + dx, py + dy)) pixels.push([px + dx, py + dy]);
      }
      const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
      const span = (values: number[]) => ({ low: Math.min(...values), high: Math.max(...values) + 1 });
      patches.push({ pixels, x: span(xs), y: span(ys) });
    }
  }
  return patches;
}

/** An arrow that lies along an axis: its length, and which end has the head. */
export function arrowOf({ pixels, x, y }: ReturnType<typeof patchesIn>[number]) {
  const upright = y.high - y.low > x.high - x.low;
  const { low, high } = upright ? y : x;
  const along = pixels.map((pixel) => pixel[upright ? 1 : 0]);
  // A little way in from the end, since the station's dot at the tail is nearly as wide as the head.
  const inkNear = (end: number) =>
    along.map((at) => Math.abs(at + 0.5 - end) / (high - low)).filter((share) => share > 0.05 && share < 0.12).length;
  const headIsLast = inkNear(high) > inkNear(low);
  return { lengthPx: high - low, points: upright ? (headIsLast ? 'south' : 'north') : headIsLast ? 'east' : 'west' };
}
