import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { feature } from 'topojson-client';
import {
  encodeTile,
  LAND_LEVELS,
  type LandLevel,
  TILE_UNITS,
  tilePath,
  type TilePolygon,
} from '@/components/ui/map/land-tiles';

type Ring = number[][];
type Polygon = Ring[];

/** A ring that crosses 180° runs on past it. Antarctica's goes round the world, and is closed through the pole. */
function unwrapped(ring: Ring, nearLon = ring[0][0]): Ring {
  let previous = nearLon;
  const points = ring.map(([lon, lat]) => [(previous = lon + 360 * Math.round((previous - lon) / 360)), lat]);
  const first = points[0][0];
  return Math.abs(previous - first) < 180 ? points : [...points, [previous, -90], [first, -90], points[0]];
}

async function readLand(level: LandLevel): Promise<Polygon[]> {
  const file = createRequire(import.meta.url).resolve(`world-atlas/land-${level}.json`);
  const topology = JSON.parse(await readFile(file, 'utf8'));
  const land = feature(topology, topology.objects.land) as unknown as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  return land.features
    .flatMap(({ geometry }) => geometry.coordinates)
    .flatMap((polygon) => {
      // Antarctica comes as a ring around the pole, with its coast as the hole.
      const [outer, ...holes] = polygon
        .filter((ring) => ring.some(([, lat]) => lat > -89))
        .map((ring) => unwrapped(ring));
      if (!outer) return [];
      const [west, east] = outer.reduce(
        ([low, high], [lon]) => [Math.min(low, lon), Math.max(high, lon)],
        [Infinity, -Infinity],
      );
      const rings = [outer, ...holes.map((hole) => unwrapped(hole, (west + east) / 2))];
      const shifts = [-360, 0, 360].filter((shift) => west + shift < 180 && east + shift > -180);
      return shifts.map((shift) => rings.map((ring) => ring.map(([lon, lat]) => [lon + shift, lat])));
    });
}

/** Sutherland and Hodgman's clipping, against one line. */
function clipRing(ring: Ring, axis: number, limit: number, side: 1 | -1): Ring {
  const kept: Ring = [];
  ring.forEach((point, i) => {
    const previous = ring.at(i - 1)!;
    const [wasInside, isInside] = [previous, point].map((one) => side * (one[axis] - limit) >= 0);
    if (wasInside !== isInside) {
      const share = (limit - previous[axis]) / (point[axis] - previous[axis]);
      kept.push(point.map((value, k) => (k === axis ? limit : previous[k] + share * (value - previous[k]))));
    }
    if (isInside) kept.push(point);
  });
  return kept;
}

/** The parts in each of the strips of one axis. Halving the range passes over each point only a few times. */
function strips(polygons: Polygon[], axis: number, start: number, width: number, count: number): Polygon[][] {
  const clip = (some: Polygon[], limit: number, side: 1 | -1): Polygon[] =>
    some.flatMap((rings) => {
      const clipped = rings.map((ring) => clipRing(ring, axis, limit, side));
      return clipped[0].length < 3 ? [] : [clipped.filter((ring) => ring.length >= 3)];
    });
  if (count === 1) return [clip(clip(polygons, start, 1), start + width, -1)];
  const half = count >> 1;
  const middle = start + half * width;
  return [
    ...strips(clip(polygons, middle, -1), axis, start, width, half),
    ...strips(clip(polygons, middle, 1), axis, middle, width, count - half),
  ];
}

function inTileUnits(polygon: Polygon, west: number, south: number, degrees: number): TilePolygon {
  const units = (offset: number): number => Math.round((offset / degrees) * TILE_UNITS);
  return polygon.map((ring) => ring.map(([lon, lat]) => [units(lon - west), units(lat - south)]));
}

/** Cuts Natural Earth's land into tiles under public/land. Open sea gets empty files, so that no request fails. */
export async function writeLand(): Promise<void> {
  const folder = fileURLToPath(new URL('../public/land', import.meta.url));
  for (const level of Object.keys(LAND_LEVELS) as LandLevel[]) {
    const degrees = LAND_LEVELS[level].tileDegrees;
    for (const [column, strip] of strips(await readLand(level), 0, -180, degrees, 360 / degrees).entries()) {
      for (const [row, polygons] of strips(strip, 1, -90, degrees, Math.ceil(180 / degrees)).entries()) {
        const file = join(folder, tilePath(level, column, row));
        const [west, south] = [column * degrees - 180, row * degrees - 90];
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, encodeTile(polygons.map((polygon) => inTileUnits(polygon, west, south, degrees))));
      }
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeLand();
