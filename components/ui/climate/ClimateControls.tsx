'use client';
import { Note } from '@/components/ui/blocks/Note';
import type { ColorScale } from '@/components/ui/figure/color-scale';
import { useText } from '@/components/ui/language/use-text';
import { SeriesControls } from '@/components/ui/settings/parameters';
import { SitesControl, useSites } from '@/components/ui/settings/sites';
import { useDataset } from '@/components/ui/url-state/dataset';
import { KEY, SERIES_KEYS, seriesQuery, type Values } from '@/components/ui/url-state/keys';
import { type SetView, useHref } from '@/components/ui/url-state/use-address';
import Link from 'next/link';
import type { ReactElement, ReactNode } from 'react';
import type { Search } from '../api/ask';
import { useMapQuery } from '../url-state/use-address';

/** What the residual, EOF and correlation pages all hold. */
export const CLIMATE_KEYS = { ...SERIES_KEYS, sites: KEY.sites, range: KEY.range };
type View = Values<typeof CLIMATE_KEYS>;

export function useClimateQuery(view: View): Search {
  return {
    ...seriesQuery(view),
    ...useMapQuery(),
    sites: useSites(view).sites,
  };
}

interface Props {
  view: View;
  set: SetView<View>;
  scale: ColorScale | null;
  children: ReactNode;
}

export function ClimateControls({ children, ...props }: Props): ReactElement {
  const { view, set } = props;
  return (
    <SeriesControls {...props}>
      <SitesControl view={view} onChange={(sites) => set({ sites })} />
      {children}
    </SeriesControls>
  );
}

/** For a view that works without an index, and would show more with it. */
export function MissingIndex({ label }: { label: string }): ReactElement {
  const t = useText();
  const href = useHref();
  const { name } = useDataset();
  return (
    <Note>
      <p>
        {t({ en: `To compare with ${label}, `, ja: `${label} と比べるには、` })}
        <Link href={`${href('data')}#import`} prefetch={false}>
          {t({ en: 'add the index', ja: '指数を追加' })}
        </Link>
        {t({ en: ' or run ', ja: 'するか、次を実行してください：' })}
        <code>vapor-atlas fetch indices --dataset {name}</code>
      </p>
    </Note>
  );
}
