import { type LatLon, metresPerDegree } from '@/lib/numeric/geodesy';
import type { Random } from '@/lib/numeric/random';
import { COAST_STEPS } from './coasts.generated';

/** A coastline, as [lon, lat] pairs. */
type Coast = number[][];

const KM_PER_DEGREE = 111;

export interface LandPoint extends LatLon {
  coast: Coast;
}

function coastOf(text: string): Coast {
  const steps = text.split(' ').map(Number);
  let [lon, lat] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, i) => [
    (lon += steps[2 * i]) / 1000,
    (lat += steps[2 * i + 1]) / 1000,
  ]);
}

/** The stretches of a parallel that lie on the island, each as west and east longitude. */
function stretchesAt(coast: Coast, lat: number): [number, number][] {
  const crossings: number[] = [];
  for (let i = 1; i < coast.length; i++) {
    const [from, to] = [coast[i - 1], coast[i]];
    if (from[1] > lat === to[1] > lat) continue;
    crossings.push(from[0] + ((lat - from[1]) / (to[1] - from[1])) * (to[0] - from[0]));
  }
  crossings.sort((a, b) => a - b);
  return crossings.flatMap((west, i): [number, number][] => (i % 2 === 0 ? [[west, crossings[i + 1]]] : []));
}

/** Random points on Japan's land, one per `areaKm2` on average, and at least one on each island. */
export function scatterOnLand(areaKm2: number, random: Random): LandPoint[] {
  // Close rows of far-apart points leave no visible lines.
  const rowKm = Math.sqrt(areaKm2) / 4;
  return COAST_STEPS.map(coastOf).flatMap((coast) => {
    const lats = coast.map(([, lat]) => lat);
    const [south, north] = [Math.min(...lats), Math.max(...lats)];
    const points: LandPoint[] = [];
    for (let lat = south + random.uniform(0, rowKm / KM_PER_DEGREE); lat < north; lat += rowKm / KM_PER_DEGREE) {
      const lonStep = (1000 * areaKm2) / rowKm / metresPerDegree(lat).east;
      for (const [west, east] of stretchesAt(coast, lat)) {
        for (let lon = west + random.uniform(0, lonStep); lon < east; lon += lonStep) points.push({ lat, lon, coast });
      }
    }
    if (points.length > 0) return points;
    const lat = (south + north) / 2;
    const [west, east] = stretchesAt(coast, lat).reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
    return [{ lat, lon: (west + east) / 2, coast }];
  });
}

/** To the nearest corner of the coastline: enough to invent a height from. */
export function coastDistanceKm({ lat, lon, coast }: LandPoint): number {
  const { north, east } = metresPerDegree(lat);
  let nearest = Infinity;
  for (const corner of coast) {
    nearest = Math.min(nearest, ((corner[0] - lon) * east) ** 2 + ((corner[1] - lat) * north) ** 2);
  }
  return Math.sqrt(nearest) / 1000;
}
