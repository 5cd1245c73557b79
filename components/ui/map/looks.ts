'use client';
import type { StationHeading } from '@/lib/analysis/core/analysis';
import { useEffect, useMemo, useState } from 'react';
import { flag } from '../url-state/keys';
import { useAddress } from '../url-state/use-address';
import { farIslands } from './insets';
import type { MapSpec } from './spec';

export const LOOK_KEYS = { surface: flag(false), inset: flag(false), borders: flag(false) };

type SurfaceModule = typeof import('./with-surface');

/** Few maps have a surface, so its code comes only when one is asked for. */
export function useSurface<Station extends StationHeading>(
  spec: MapSpec<Station> | null,
): { spec: MapSpec<Station> | null; busy: boolean } {
  const [{ surface }] = useAddress(LOOK_KEYS);
  const [loaded, setLoaded] = useState<SurfaceModule | 'failed' | null>(null);
  useEffect(() => {
    if (surface) import('./with-surface').then(setLoaded, () => setLoaded('failed'));
  }, [surface]);
  return useMemo(
    () => ({
      spec: spec && surface && loaded && loaded !== 'failed' ? loaded.withSurface(spec) : spec,
      busy: surface && !loaded,
    }),
    [spec, surface, loaded],
  );
}

export function withLooks<Station extends StationHeading>(
  spec: MapSpec<Station>,
  { inset, borders }: { inset: boolean; borders: boolean },
): MapSpec<Station> {
  const far = inset ? farIslands(spec.fit ?? spec.stations) : null;
  return { ...spec, borders, ...(far && { fit: far.main, insets: far.groups }) };
}
