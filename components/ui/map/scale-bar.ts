import { count, latitudeText } from '@/components/ui/language/numbers';
import type { Text } from '@/lib/messages/text';
import { latAt, type Viewport, WORLD } from './viewport';

const EQUATOR_KM = 40_075;
/** On a map of half the world no one scale holds. */
const LEAST_ZOOM = 1.5;

export interface ScaleBar {
  lengthPx: number;
  label: string;
  /** Mercator's scale changes with latitude, so the bar names its own: that of the map's middle. */
  latitude: string;
}

export function scaleBarOf(view: Viewport): ScaleBar | null {
  if (view.zoom < LEAST_ZOOM) return null;
  const lat = latAt(view.y);
  const kmPerPx = (EQUATOR_KM * Math.cos((lat * Math.PI) / 180)) / (WORLD * 2 ** view.zoom);
  const mostKm = kmPerPx * Math.min(130, view.width / (view.host ? 2 : 4));
  const power = 10 ** Math.floor(Math.log10(mostKm));
  const km = [5, 2, 1].map((digit) => digit * power).find((round) => round <= mostKm)!;
  const label = km >= 1 ? `${count(km)} km` : `${Math.round(1000 * km)} m`;
  return { lengthPx: km / kmPerPx, label, latitude: latitudeText(lat, 0) };
}

/** Drawn from its left end. */
export const barPath = ({ lengthPx }: ScaleBar, x: number, y: number): string =>
  `M${x} ${y - 4}v4h${lengthPx.toFixed(1)}v-4`;

export const barText = ({ label, latitude }: ScaleBar): Text => ({
  en: `${label} at ${latitude}`,
  ja: `${label}（${latitude}）`,
});
