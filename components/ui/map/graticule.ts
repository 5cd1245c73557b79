import { range } from 'd3-array';
import { latitudeText, longitudeText } from '@/components/ui/language/numbers';
import { boundsOf, toScreen, type Viewport, WORLD, worldX, worldY } from './viewport';

const STEPS_DEGREES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90];

export interface GraticuleLine {
  /** From the map's left edge for a meridian, from its top for a parallel. */
  px: number;
  label: string;
}

export function graticuleOf(view: Viewport): { meridians: GraticuleLine[]; parallels: GraticuleLine[] } {
  const pxPerDegree = (WORLD * 2 ** view.zoom) / 360;
  const leastGapPx = Math.max(48, Math.min(100, view.width / 7));
  const step = STEPS_DEGREES.find((degrees) => degrees * pxPerDegree >= leastGapPx) ?? 90;
  const decimals = Math.max(0, Math.ceil(-Math.log10(step)));
  const between = (low: number, high: number): number[] =>
    range(Math.ceil(low / step), Math.floor(high / step) + 1).map((i) => i * step);
  const { west, south, east, north } = boundsOf(view);
  return {
    meridians: between(west, east).map((lon) => ({
      px: toScreen([worldX(lon), 0], view)[0],
      label: longitudeText(lon, decimals),
    })),
    parallels: between(south, north).map((lat) => ({
      px: toScreen([0, worldY(lat)], view)[1],
      label: latitudeText(lat, decimals),
    })),
  };
}
