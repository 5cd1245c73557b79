'use client';
import { type Answer, useAnalysis } from '@/components/ui/api/use-answer';
import type { Range } from '@/components/ui/charts/spec';
import { otherSites } from '@/components/ui/settings/sites';
import { seriesQuery } from '@/components/ui/url-state/keys';
import { type Extra, stationPath } from '@/components/ui/url-state/paths';
import { useAddress, useHref } from '@/components/ui/url-state/use-address';
import type { Text } from '@/lib/messages/text';
import { isoDate } from '@/lib/numeric/days';
import { PANEL_KEYS, type PanelValues } from './keys';
import { type EpochsResult, standIn, type StationResult } from './station-result';

/** Two months of hourly epochs are about one to a pixel. */
export const EPOCH_SPAN_DAYS = 62;
const EPOCH_BLOCK_DAYS = 32;

interface StationAnswer extends Answer<StationResult> {
  /** Why another variable is shown than the one asked for. */
  lack: Text | null;
}

/** One station's series. Where it lacks an input for the variable, one that it does have stands in. */
export function useStation(id: string | null, view: PanelValues, detail: 'full' | 'brief'): StationAnswer {
  const query =
    id === null ? null : { ...seriesQuery(view), season: view.season, sites: view.sites, station: id, detail };
  const asked = useAnalysis('station', query);
  const variable = asked.result && !asked.busy && standIn(asked.result);
  const other = useAnalysis('station', variable ? { ...query, variable } : null);
  if (variable) return { ...other, lack: asked.result?.lacks?.reason ?? null };
  return { ...asked, result: asked.busy && asked.result?.lacks ? null : asked.result, lack: null };
}

/** The epochs in view, once few enough days are. Whole blocks are asked for, so that a small move needs no request. */
export function useEpochs(result: StationResult, inView: Range): Answer<EpochsResult> {
  const { station, params } = result;
  const wanted = station.kind === 'gnss' && inView[1] - inView[0] <= EPOCH_SPAN_DAYS;
  const from = isoDate(Math.floor(inView[0] / EPOCH_BLOCK_DAYS) * EPOCH_BLOCK_DAYS);
  const to = isoDate(Math.ceil(inView[1] / EPOCH_BLOCK_DAYS) * EPOCH_BLOCK_DAYS);
  const { variable, method, steps } = params;
  const answer = useAnalysis('epochs', wanted ? { station: station.id, variable, from, to, method, steps } : null);
  // Epochs of another variable or method would be drawn among days that they do not belong to.
  const given = answer.result?.params;
  const fits = given?.variable === variable && given.method === method && given.steps === steps;
  return fits && answer.result?.summary.epochs ? answer : { ...answer, result: null };
}

/** Links to stations' pages that keep every parameter of the series. */
export function useStationHref(): (id: string, more?: Extra | null) => string {
  const href = useHref();
  const [{ season, sites }] = useAddress(PANEL_KEYS);
  return (id, more) =>
    href(stationPath(id), {
      ...more,
      season: season === 'all' ? null : season,
      sites: otherSites(sites) ? sites : null,
    });
}
