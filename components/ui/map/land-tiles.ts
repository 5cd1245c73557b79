/**
 * Land is served as square tiles, counted from 180°W and 90°S. A tile is a run of little-endian 16-bit numbers: for
 * each polygon its count of rings, and for each ring its count of points and then their x and y, from 0 to TILE_UNITS.
 */
export const TILE_UNITS = 65_535;

export const LAND_LEVELS = {
  '110m': { tileDegrees: 360 },
  '50m': { tileDegrees: 45 },
  '10m': { tileDegrees: 10 },
};

export type LandLevel = keyof typeof LAND_LEVELS;
export type TilePolygon = [x: number, y: number][][];

export const tilePath = (level: LandLevel, column: number, row: number): string => `${level}/${column}-${row}.bin`;

export function encodeTile(polygons: TilePolygon[]): Uint8Array {
  const numbers = polygons.flatMap((rings) => [
    rings.length,
    ...rings.flatMap((ring) => [ring.length, ...ring.flat()]),
  ]);
  const view = new DataView(new ArrayBuffer(2 * numbers.length));
  numbers.forEach((number, i) => {
    if (number > TILE_UNITS) throw new Error(`A land tile cannot hold a ring of ${number} points.`);
    view.setUint16(2 * i, number, true);
  });
  return new Uint8Array(view.buffer);
}

export function decodeTile(bytes: ArrayBufferLike): TilePolygon[] {
  const view = new DataView(bytes);
  let offset = 0;
  const next = (): number => view.getUint16((offset += 2) - 2, true);
  const polygons: TilePolygon[] = [];
  while (offset < view.byteLength) {
    polygons.push(Array.from({ length: next() }, () => Array.from({ length: next() }, () => [next(), next()])));
  }
  return polygons;
}
