import { stationName } from '@/components/language/vocabulary';
import type { StationHeading } from '@/lib/analysis/analysis';
import type { Language } from '@/lib/common/text';
import { marksAt, type MapScale, type Mark } from './scene';
import type { MapSpec } from './spec';

const FEW_STATIONS = 25;
/** About 250 m to the pixel. */
const CLOSE_ZOOM = 8;

/** Names the stations of a small network, and of any network from close by. Inland, nothing else tells the place. */
export function withNames<Station extends StationHeading>(
  spec: MapSpec<Station>,
  others: readonly StationHeading[],
  language: Language,
): MapSpec<Station> {
  const labels = [...spec.stations, ...others].map((station) => ({
    lon: station.lon,
    lat: station.lat,
    text: stationName(station)[language],
  }));
  const names: Mark = { kind: 'labels', labels, risePx: 18 };
  const panes = spec.panes.map(({ scene, label }) => ({
    label,
    scene: (scale: MapScale) => [
      ...marksAt(scene, scale),
      ...(labels.length <= FEW_STATIONS || scale.zoom >= CLOSE_ZOOM ? [names] : []),
    ],
  }));
  return { ...spec, panes };
}
