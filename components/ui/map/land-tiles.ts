/**
 * Land is served as square tiles, counted from 180°W and 90°S. A tile is a run of little-endian 16-bit numbers. Each
 * layer has its count of shapes, each shape its count of lines, and each line its count of points and then their x and y,
 * from 0 to TILE_UNITS.
 */
export const TILE_UNITS = 65_535;

export const LAND_LEVELS = {
  '110m': { tileDegrees: 360 },
  '50m': { tileDegrees: 45 },
  '10m': { tileDegrees: 10 },
};

export type LandLevel = keyof typeof LAND_LEVELS;
export type TilePolygon = [x: number, y: number][][];

export const TILE_LAYERS = ['land', 'lakes', 'rivers', 'borders'] as const;
export type Tile = Record<(typeof TILE_LAYERS)[number], TilePolygon[]>;

export const tilePath = (level: LandLevel, column: number, row: number): string => `${level}/${column}-${row}.bin`;

export function encodeTile(tile: Tile): Uint8Array {
  const numbers = TILE_LAYERS.flatMap((layer) => [
    tile[layer].length,
    ...tile[layer].flatMap((rings) => [rings.length, ...rings.flatMap((ring) => [ring.length, ...ring.flat()])]),
  ]);
  const view = new DataView(new ArrayBuffer(2 * numbers.length));
  numbers.forEach((number, i) => {
    if (number > TILE_UNITS) throw new Error(`A land tile cannot hold a ring of ${number} points.`);
    view.setUint16(2 * i, number, true);
  });
  return new Uint8Array(view.buffer);
}

export function decodeTile(bytes: ArrayBufferLike): Tile {
  const view = new DataView(bytes);
  let offset = 0;
  const next = (): number => view.getUint16((offset += 2) - 2, true);
  const counted = <Item>(read: () => Item): Item[] => Array.from({ length: next() }, read);
  const shapes = (): TilePolygon[] => counted(() => counted(() => counted(() => [next(), next()])));
  return Object.fromEntries(TILE_LAYERS.map((layer) => [layer, shapes()])) as Tile;
}
