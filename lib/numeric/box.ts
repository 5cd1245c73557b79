/** In degrees. Across the date line the west is the larger. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** From `W,S,E,N`; null for anything else. */
export function parseBox(text: string): Box | null {
  const numbers = text.split(',').map((part) => (/^\s*[-+]?\d{1,3}(\.\d*)?\s*$/.test(part) ? Number(part) : NaN));
  const [west, south, east, north] = numbers;
  const isValid =
    numbers.length === 4 &&
    south >= -90 &&
    south < north &&
    north <= 90 &&
    [west, east].every((lon) => lon >= -180 && lon <= 360);
  return isValid && west !== east ? { west, south, east, north } : null;
}

export const widthOf = ({ west, east }: Box): number =>
  east > west ? Math.min(360, east - west) : (((east - west) % 360) + 360) % 360;

/** Whether a place lies in the box that a parameter gives. With no box, every place does. */
export function boxTest(text: string | null | undefined): (place: { lat: number; lon: number }) => boolean {
  const box = text ? parseBox(text) : null;
  if (!box) return () => true;
  return ({ lat, lon }) =>
    lat >= box.south && lat <= box.north && (((lon - box.west) % 360) + 360) % 360 <= widthOf(box);
}
