import { distanceKm, type LatLon, RADIANS_PER_DEGREE } from './geodesy';

export interface Neighbour {
  /** The place in the list that was searched. */
  index: number;
  distanceKm: number;
}

export type NearestFinder = (target: LatLon, count: number, accept?: (index: number) => boolean) => Neighbour[];

function unitVector({ lat, lon }: LatLon): number[] {
  const [phi, lambda] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** Finds the nearest points, nearest first. A k-d tree of unit vectors, so poles and the date line are no special case. */
export function nearestFinder(points: readonly LatLon[]): NearestFinder {
  const vectors = points.map(unitVector);
  const tree = Int32Array.from(points.keys());
  const build = (start: number, end: number, axis: number): void => {
    if (end - start < 2) return;
    tree.subarray(start, end).sort((a, b) => vectors[a][axis] - vectors[b][axis]);
    const middle = (start + end) >> 1;
    build(start, middle, (axis + 1) % 3);
    build(middle + 1, end, (axis + 1) % 3);
  };
  build(0, tree.length, 0);

  return (target, count, accept) => {
    const here = unitVector(target);
    const found: number[] = [];
    const squares: number[] = [];
    const reach = (): number => (found.length < count ? Infinity : squares[count - 1]);
    const visit = (start: number, end: number, axis: number): void => {
      if (start >= end) return;
      const middle = (start + end) >> 1;
      const index = tree[middle];
      const there = vectors[index];
      const square = (there[0] - here[0]) ** 2 + (there[1] - here[1]) ** 2 + (there[2] - here[2]) ** 2;
      if (square < reach() && (!accept || accept(index))) {
        let place = Math.min(found.length, count - 1);
        for (; place > 0 && squares[place - 1] > square; place--) {
          squares[place] = squares[place - 1];
          found[place] = found[place - 1];
        }
        squares[place] = square;
        found[place] = index;
      }
      const beyond = here[axis] - there[axis];
      const next = (axis + 1) % 3;
      visit(beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end, next);
      if (beyond * beyond < reach()) visit(beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle, next);
    };
    visit(0, tree.length, 0);
    return found.map((index) => ({ index, distanceKm: distanceKm(target, points[index]) }));
  };
}
