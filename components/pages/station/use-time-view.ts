'use client';
import type { Range } from '@/components/ui/charts/spec';
import { confined, LEAST_ZOOM_DAYS } from '@/components/ui/charts/zoom';
import { useAddress } from '@/components/ui/url-state/use-address';
import { recordOf, type Smoothing, smoothingFor } from './daily';
import { STATION_KEYS } from './keys';
import type { StationResult } from './station-result';
import { EPOCH_SPAN_DAYS } from './use-station';

export interface TimeView {
  /** For every `Chart` of a series: they all zoom together. */
  zooming: { zoom: Range | null; onZoom(range: Range | null): void };
  inView: Range;
  /** Few enough days are in view to mark each. */
  close: boolean;
  /** The running mean that was chosen, or else one up to `most` that suits the zoom. */
  smoothing(most: Smoothing): Smoothing;
}

/** Whole days while many are in view, so that the address stays short. */
function tidied([from, to]: Range): Range {
  const perDay = to - from > 20 ? 1 : to - from > 1 ? 24 : 24 * 60;
  return [Math.round(from * perDay) / perDay, Math.round(to * perDay) / perDay];
}

export function useTimeView(result: StationResult | null): TimeView {
  const [view, set] = useAddress(STATION_KEYS);
  const record = (result && recordOf(result)) ?? [0, 1];
  const zoom = view.zoom && confined(view.zoom, record, LEAST_ZOOM_DAYS);
  const inView = zoom ?? record;
  return {
    zooming: { zoom, onZoom: (range) => set({ zoom: range && tidied(range) }) },
    inView,
    close: inView[1] - inView[0] <= EPOCH_SPAN_DAYS,
    smoothing: (most) => view.smooth ?? smoothingFor(inView, most),
  };
}
