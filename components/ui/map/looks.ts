'use client';
import type { StationHeading } from '@/lib/analysis/core/analysis';
import { useEffect, useMemo, useState } from 'react';
import type { ColorScale } from '../figure/color-scale';
import { flag } from '../url-state/keys';
import { useAddress } from '../url-state/use-address';
import { farIslands } from './insets';
import type { Mark } from './scene';
import { marksOf } from './shapes';
import type { MapSpec } from './spec';
import { frameOf } from './viewport';

export const LOOK_KEYS = { surface: flag(false), inset: flag(false), borders: flag(false) };

type SurfaceModule = typeof import('./with-surface');

/** The dots that a surface can be drawn from. */
export const isField = (mark: Mark): mark is Extract<Mark, { kind: 'dots' }> & { scale: ColorScale } =>
  mark.kind === 'dots' && mark.scale !== undefined && !mark.scale.cyclic && mark.dots.length >= 3;

export function fieldsOf({ panes, stations }: MapSpec): Extract<Mark, { kind: 'dots' }>[] {
  return panes.flatMap(({ scene }) => marksOf(scene, frameOf(stations), 0).filter(isField));
}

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
