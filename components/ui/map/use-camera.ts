'use client';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { type Camera, KEY } from '@/components/ui/url-state/keys';
import { useAddress } from '@/components/ui/url-state/use-address';
import { cameraOf, type Frame, type Size, type Viewport, viewportOf } from './viewport';

const KEYS = { camera: KEY.camera };
const REST_MS = 150;

export interface MapCamera {
  view: Viewport | null;
  /** Whether the view is the one that fits the data. */
  isFitted: boolean;
  move(change: (view: Viewport) => Viewport): void;
  fit(): void;
}

/** The address holds the camera. While it moves it is held here, and it is written when it rests. */
export function useCamera(frame: Frame, size: Size | null): MapCamera {
  const [{ camera: written }, set] = useAddress(KEYS);
  const [moving, setMoving] = useState<Camera | null>(null);

  // Events can come faster than renders, and each must start from the one before.
  const latest = useRef(written);
  useLayoutEffect(() => {
    if (!moving) latest.current = written;
  }, [moving, written]);

  useEffect(() => {
    if (!moving) return;
    const timer = setTimeout(() => {
      if (latest.current !== moving) return;
      set({ camera: moving }, { replace: true });
      setMoving(null);
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [moving, set]);

  const move = useCallback<MapCamera['move']>(
    (change) => {
      if (!size) return;
      latest.current = cameraOf(change(viewportOf(latest.current, frame, size)), frame);
      setMoving(latest.current);
    },
    [frame, size],
  );
  const fit = (): void => {
    setMoving(null);
    set({ camera: null });
  };
  const camera = moving ?? written;
  const view = useMemo(() => size && viewportOf(camera, frame, size), [camera, frame, size]);
  return { view, isFitted: camera === null, move, fit };
}
