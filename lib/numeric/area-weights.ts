import { distanceKm, type LatLon } from './geodesy';
import { nearestFinder } from './neighbours';
import { offsetKm } from './plane';

/** A station stands for no place further off than this, or than a tenth of the network's width. */
const MOST_REACH_KM = 100;
const LEAST_REACH_KM = 10;
const CORNERS = 24;
const NEIGHBOURS = 32;
const SAME_PLACE_KM = 0.001;
/** No station has more than this share of the weight, or than so many times an equal share. */
const MOST_SHARE = 0.05;
const MOST_EQUAL_SHARES = 4;

type Point = [eastKm: number, northKm: number];

/** The part of a convex polygon that lies nearer to the origin than to the point. */
function nearerPart(polygon: Point[], east: number, north: number): Point[] {
  const half = (east * east + north * north) / 2;
  const part: Point[] = [];
  for (let i = 0; i < polygon.length; i++) {
    const corner = polygon[i];
    const next = polygon[(i + 1) % polygon.length];
    const own = corner[0] * east + corner[1] * north - half;
    const other = next[0] * east + next[1] * north - half;
    const share = own / (own - other);
    if (own <= 0) part.push(corner);
    if (own * other < 0)
      part.push([corner[0] + share * (next[0] - corner[0]), corner[1] + share * (next[1] - corner[1])]);
  }
  return part;
}

const areaOf = (polygon: Point[]): number =>
  polygon.reduce(
    (sum, [x, y], i) => sum + x * polygon[(i + 1) % polygon.length][1] - y * polygon[(i + 1) % polygon.length][0],
    0,
  ) / 2;

function capped(areas: number[]): number[] {
  const most = Math.max(MOST_SHARE, MOST_EQUAL_SHARES / areas.length);
  const sorted = areas.toSorted((a, b) => b - a);
  let rest = areas.reduce((sum, area) => sum + area, 0);
  let atCap = 0;
  while (sorted[atCap] * (1 - atCap * most) > most * rest) rest -= sorted[atCap++];
  return areas.map((area) => Math.min(most, (area * (1 - atCap * most)) / rest));
}

/** Each place's share of the area that the network covers: its Thiessen polygon, within a reach. They add up to 1. */
export function areaWeights(places: readonly LatLon[]): number[] {
  if (places.length === 0) return [];
  const farthestFrom = (place: LatLon): LatLon =>
    places.reduce((far, other) => (distanceKm(place, other) > distanceKm(place, far) ? other : far));
  const end = farthestFrom(places[0]);
  const reachKm = Math.max(LEAST_REACH_KM, Math.min(MOST_REACH_KM, distanceKm(end, farthestFrom(end)) / 10));
  const disc = Array.from({ length: CORNERS }, (_, i): Point => [
    reachKm * Math.cos((2 * Math.PI * i) / CORNERS),
    reachKm * Math.sin((2 * Math.PI * i) / CORNERS),
  ]);
  const nearest = nearestFinder(places);
  const areas = places.map((place) => {
    const near = nearest(place, NEIGHBOURS).filter((other) => other.distanceKm < 2 * reachKm);
    const sharing = near.filter((other) => other.distanceKm < SAME_PLACE_KM).length;
    let [cell, farthestKm] = [disc, reachKm];
    for (const other of near.slice(sharing)) {
      // The line halfway to so distant a neighbour misses the cell.
      if (other.distanceKm > 2 * farthestKm) break;
      const { eastKm, northKm } = offsetKm(place, places[other.index]);
      cell = nearerPart(cell, eastKm, northKm);
      farthestKm = Math.sqrt(cell.reduce((most, [east, north]) => Math.max(most, east * east + north * north), 0));
    }
    return areaOf(cell) / sharing;
  });
  return capped(areas);
}
