'use client';
import { type ReactElement, useMemo } from 'react';
import { SERIES_COLORS } from '@/components/ui/charts/palette';
import { INK_SOFT } from '@/components/ui/figure/theme';
import { useLanguage } from '@/components/ui/language/use-text';
import { stationName } from '@/components/ui/language/vocabulary';
import { PaintedMap } from '@/components/ui/map/PaintedMap';
import type { Mark } from '@/components/ui/map/scene';
import type { StationHeading } from '@/lib/analysis/core/analysis';
import { comparedColor } from './comparison-figures';

interface Props {
  station: StationHeading;
  neighbours: readonly StationHeading[];
  compared: readonly string[];
}

export function NeighbourMap({ station, neighbours, compared }: Props): ReactElement {
  const language = useLanguage();
  const places = useMemo(() => [station, ...neighbours], [station, neighbours]);
  const scene = useMemo(() => {
    const dots = neighbours.map(({ id, lat, lon }) => {
      const position = compared.indexOf(id);
      return { lat, lon, color: position < 0 ? INK_SOFT : comparedColor(position), hollow: position < 0 };
    });
    return ({ zoom }: { zoom: number }): Mark[] => {
      const degreesPerPixel = 360 / (512 * 2 ** zoom);
      const labels = places.map((place) => ({
        lon: place.lon,
        lat: place.lat + 13 * degreesPerPixel * Math.cos((place.lat * Math.PI) / 180),
        text: stationName(place)[language],
      }));
      return [
        { kind: 'dots', dots, radiusPx: 4 },
        { kind: 'dots', dots: [{ ...station, color: SERIES_COLORS[0] }], radiusPx: 6 },
        { kind: 'labels', labels },
      ];
    };
  }, [station, neighbours, places, compared, language]);
  const label = { en: 'Map of the station and its neighbours', ja: '観測点と近傍点の地図' };
  return <PaintedMap scene={scene} fit={places} label={label} aspect={0.66} graticule />;
}
