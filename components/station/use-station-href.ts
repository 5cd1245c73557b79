'use client';
import { stationPath } from '@/components/address/paths';
import { useAddress } from '@/components/address/use-address';
import { useHref } from '@/components/address/use-href';
import { PANEL_KEYS } from './keys';

/** Links to stations' pages that keep every parameter of the series. */
export function useStationHref(): (id: string) => string {
  const href = useHref();
  const [{ season, sites }] = useAddress(PANEL_KEYS);
  return (id) =>
    href(stationPath(id), { season: season === 'all' ? null : season, sites: sites === 'weather' ? sites : null });
}
