import { range } from 'd3-array';
import { decodeTile, LAND_LEVELS, type LandLevel, TILE_UNITS, tilePath, type TilePolygon } from './land-tiles';
import { boundsOf, type Point, type Viewport, worldX, worldY } from './viewport';

export interface LandTile {
  key: string;
  polygons: Point[][][];
  /** The rings without the cuts along the tile's edges. */
  coasts: Point[][];
  lakes: Point[][][];
  rivers: Point[][];
  borders: Point[][];
}

/** A wide window over a continent takes the coarser coast, and so does not load half the world's. */
const MOST_FINE_SQUARE_DEGREES = 2600;

function levelFor(view: Viewport, pixelRatio: number): LandLevel {
  const { west, south, east, north } = boundsOf(view);
  const area = (east - west) * (north - south);
  const zoom = view.zoom + Math.log2(pixelRatio);
  if (zoom > 3.6 && area < MOST_FINE_SQUARE_DEGREES) return '10m';
  return zoom > 0.8 && area < 10 * MOST_FINE_SQUARE_DEGREES ? '50m' : '110m';
}

/** Names the tiles in view. Columns run on past 180°, where the world repeats. */
export function tileKeys(view: Viewport, pixelRatio = 1): string[] {
  const level = levelFor(view, pixelRatio);
  const degrees = LAND_LEVELS[level].tileDegrees;
  const { west, south, east, north } = boundsOf(view);
  const covering = (low: number, high: number): number[] =>
    range(Math.floor(low / degrees), Math.floor(high / degrees) + 1);
  return covering(west + 180, east + 180).flatMap((column) =>
    covering(south + 90, north + 90).map((row) => `${level} ${column} ${row}`),
  );
}

export function coastsOf(ring: TilePolygon[number]): TilePolygon {
  const lines: TilePolygon = [[ring.at(-1)!]];
  ring.forEach((point, i) => {
    const previous = ring.at(i - 1)!;
    const isCut = point.some((value, axis) => value === previous[axis] && value % TILE_UNITS === 0);
    if (isCut) lines.push([]);
    lines.at(-1)!.push(point);
  });
  return lines.filter((line) => line.length > 1);
}

async function fetchTile(key: string): Promise<LandTile> {
  const [level, column, row] = key.split(' ') as [LandLevel, string, string];
  const degrees = LAND_LEVELS[level].tileDegrees;
  const columns = 360 / degrees;
  const response = await fetch(`/land/${tilePath(level, ((+column % columns) + columns) % columns, +row)}`);
  if (!response.ok) throw new Error(`The coast line did not load (HTTP ${response.status}).`);
  const { land, lakes, rivers, borders } = decodeTile(await response.arrayBuffer());
  const project = (line: TilePolygon[number]): Point[] =>
    line.map(([x, y]) => [
      worldX((+column + x / TILE_UNITS) * degrees - 180),
      worldY((+row + y / TILE_UNITS) * degrees - 90),
    ]);
  return {
    key,
    polygons: land.map((rings) => rings.map(project)),
    coasts: [...land, ...lakes].flat().flatMap(coastsOf).map(project),
    lakes: lakes.map((rings) => rings.map(project)),
    rivers: rivers.flat().map(project),
    borders: borders.flat().map(project),
  };
}

const tiles = new Map<string, Promise<LandTile>>();

export function loadLand(keys: readonly string[]): Promise<LandTile[]> {
  return Promise.all(
    keys.map((key) => {
      if (!tiles.has(key)) {
        const tile = fetchTile(key);
        tiles.set(key, tile);
        tile.catch(() => tiles.delete(key));
      }
      return tiles.get(key)!;
    }),
  );
}
