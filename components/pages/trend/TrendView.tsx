'use client';
import { useAnalysis } from '@/components/ui/api/use-answer';
import { Segmented } from '@/components/ui/controls/fields';
import { MapPage } from '@/components/ui/map-page/MapPage';
import type { MapSpec } from '@/components/ui/map/spec';
import { SeasonControl, SeriesControls } from '@/components/ui/settings/parameters';
import { SitesControl, useSites } from '@/components/ui/settings/sites';
import { choice, KEY, SERIES_KEYS, seriesQuery } from '@/components/ui/url-state/keys';
import { useAddress, useMapQuery } from '@/components/ui/url-state/use-address';
import { type ReactElement, useMemo } from 'react';
import { CUBIC_METHOD, cubicFinding } from './cubic-text';
import { CubicCharts } from './CubicCharts';
import { type Cubic, cubicMap, type Trend, trendMap } from './trend-figures';
import { TERM_NAMES, TREND_METHOD, trendFinding, trendTitle } from './trend-text';
import { TrendSummary } from './TrendSummary';

const TERMS = ['linear', 'cubic'] as const;
const KEYS = {
  ...SERIES_KEYS,
  term: choice(TERMS, 'linear'),
  season: KEY.season,
  sites: KEY.sites,
  range: KEY.range,
};

export function TrendView(): ReactElement {
  const [view, set] = useAddress(KEYS);
  const isCubic = view.term === 'cubic';
  const { sites } = useSites(view);
  const answer = useAnalysis(isCubic ? 'cubic' : 'trend', {
    ...seriesQuery(view),
    ...useMapQuery(),
    season: isCubic ? null : view.season,
    sites,
  });
  const result = answer.result as Trend | Cubic | null;
  const trend = result && isTrend(result) ? result : null;
  const cubic = result && !isTrend(result) ? result : null;
  const drawn = useMemo(
    () => (trend && trendMap(trend, view.range)) ?? (cubic && cubicMap(cubic, view.range)),
    [trend, cubic, view.range],
  );

  return (
    <MapPage
      title={trendTitle(result?.params.variable ?? view.variable, cubic || (isCubic && !trend) ? 'cubic' : 'linear')}
      answer={answer}
      map={(drawn?.map ?? null) as MapSpec | null}
      finding={(trend && trendFinding(trend)) ?? (cubic && cubicFinding(cubic))}
      method={isCubic ? CUBIC_METHOD : TREND_METHOD}
      controls={
        <SeriesControls view={view} set={set} scale={drawn?.scale ?? null}>
          <Segmented
            half={!isCubic}
            label={{ en: 'Term', ja: '項' }}
            value={view.term}
            options={TERMS.map((value) => ({ value, label: TERM_NAMES[value] }))}
            onChange={(term) => set({ term, range: null, season: null })}
          />
          {!isCubic && <SeasonControl half view={view} set={set} />}
          <SitesControl view={view} onChange={(sites) => set({ sites })} />
        </SeriesControls>
      }
    >
      {trend && drawn && <TrendSummary result={trend} scale={drawn.scale} />}
      {cubic && <CubicCharts result={cubic} />}
    </MapPage>
  );
}

const isTrend = (result: Trend | Cubic): result is Trend => result.analysis === 'trend';
