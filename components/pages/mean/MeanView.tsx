'use client';
import { useAnalysis } from '@/components/ui/api/use-answer';
import { Facts } from '@/components/ui/blocks/Facts';
import { Chart } from '@/components/ui/charts/Chart';
import { Segmented } from '@/components/ui/controls/fields';
import { sequentialScale } from '@/components/ui/figure/color-scale';
import { MapPage } from '@/components/ui/map-page/MapPage';
import { SeasonControl, SeriesControls } from '@/components/ui/settings/parameters';
import { SitesControl, useSites } from '@/components/ui/settings/sites';
import { KEY, keyOf, SERIES_KEYS, seriesQuery } from '@/components/ui/url-state/keys';
import { useAddress, useMapQuery } from '@/components/ui/url-state/use-address';
import { param } from '@/lib/analysis/core/parameters';
import { VARIABLES } from '@/lib/variables/variables';
import { type ReactElement, useMemo } from 'react';
import { latitudeChart, meanMap } from './mean-figures';
import { LEVEL_OPTIONS, MEAN_METHOD, meanFacts, meanFinding, meanTitle } from './mean-text';

const KEYS = {
  ...SERIES_KEYS,
  season: KEY.season,
  sites: KEY.sites,
  level: keyOf(param.level),
  range: KEY.range,
};
const STATION_KEYS = { station: KEY.station };

export function MeanView(): ReactElement {
  const [view, set] = useAddress(KEYS);
  const [, select] = useAddress(STATION_KEYS);
  const isPressure = view.variable === 'pressure';
  const { sites } = useSites(view);
  const level = isPressure ? view.level : 'station';
  const answer = useAnalysis('mean', {
    ...seriesQuery(view),
    ...useMapQuery(),
    season: view.season,
    sites,
    level,
  });
  const { result } = answer;

  const drawn = useMemo(() => {
    if (!result) return null;
    const scale = sequentialScale(
      result.stations.map(({ mean }) => mean),
      VARIABLES[result.params.variable].ramps.sequential,
      view.range,
    );
    return { result, scale, map: meanMap(result, scale), chart: latitudeChart(result, scale) };
  }, [result, view.range]);

  return (
    <MapPage
      title={meanTitle(result?.params ?? { variable: view.variable, level })}
      answer={answer}
      map={drawn?.map ?? null}
      finding={result && meanFinding(result)}
      method={MEAN_METHOD}
      controls={
        <SeriesControls view={view} set={set} scale={drawn?.scale ?? null}>
          <SeasonControl view={view} set={set} />
          <SitesControl view={view} onChange={(sites) => set({ sites })} />
          {isPressure && (
            <Segmented
              label={{ en: 'Level', ja: '高度' }}
              value={level}
              options={LEVEL_OPTIONS}
              onChange={(next) => set({ level: next, range: null })}
            />
          )}
        </SeriesControls>
      }
    >
      {drawn && (
        <>
          <Chart
            compact
            spec={drawn.chart}
            source={drawn.result}
            height={190}
            onPick={({ series, index }) => series === 0 && select({ station: drawn.result.stations[index].id })}
          />
          <Facts items={meanFacts(drawn.result)} />
        </>
      )}
    </MapPage>
  );
}
