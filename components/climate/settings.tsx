'use client';
import type { ReactElement, ReactNode } from 'react';
import { KEY, SERIES_KEYS, seriesQuery, type SeriesValues, type Values } from '@/components/address/keys';
import type { SetView } from '@/components/address/use-address';
import { SeriesControls } from '@/components/controls/parameters';
import { hasBothSites, SITES_KEY, SitesControl } from '@/components/controls/sites';
import type { ColorScale } from '@/components/figure/color-scale';
import { useDataset } from '@/components/shell/dataset';

/** What the residual, EOF and correlation pages all hold. */
export const CLIMATE_KEYS = { ...SERIES_KEYS, sites: SITES_KEY, range: KEY.range };
type View = Values<typeof CLIMATE_KEYS>;

export function useClimateQuery(view: View): SeriesValues & { sites: View['sites'] | null } {
  return { ...seriesQuery(view), sites: hasBothSites(useDataset(), view.variable) ? view.sites : null };
}

interface Props {
  view: View;
  set: SetView<View>;
  scale: ColorScale | null;
  children: ReactNode;
}

export function ClimateControls({ children, ...props }: Props): ReactElement {
  const { view, set } = props;
  const hasSites = hasBothSites(useDataset(), view.variable);
  return (
    <SeriesControls {...props}>
      {hasSites && <SitesControl value={view.sites} onChange={(sites) => set({ sites })} />}
      {children}
    </SeriesControls>
  );
}
