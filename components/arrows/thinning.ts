type Point = readonly [x: number, y: number];

/**
 * Orders points by farthest-point sampling, and gives each one's distance from those before it. The points whose
 * clearance is at least d are d apart and leave no hole wider than d; a smaller d only adds to them, so arrows do not
 * flicker as the map zooms.
 */
export function clearances(points: readonly Point[]): Float64Array {
  const xs = Float64Array.from(points, ([x]) => x);
  const ys = Float64Array.from(points, ([, y]) => y);
  const squares = new Float64Array(points.length).fill(Infinity);
  const waiting = Int32Array.from(points.keys());
  for (let left = points.length, farthest = 0; left > 0;) {
    const chosen = waiting[farthest];
    waiting[farthest] = waiting[--left];
    let largest = -1;
    for (let i = 0; i < left; i++) {
      const at = waiting[i];
      const square = Math.min(squares[at], (xs[at] - xs[chosen]) ** 2 + (ys[at] - ys[chosen]) ** 2);
      squares[at] = square;
      if (square > largest) [largest, farthest] = [square, i];
    }
  }
  return squares.map(Math.sqrt);
}
