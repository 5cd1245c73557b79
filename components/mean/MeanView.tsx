'use client';
import { useMemo, type ReactElement } from 'react';
import { choice, KEY, SERIES_KEYS, seriesQuery } from '@/components/address/keys';
import { useAddress } from '@/components/address/use-address';
import { Chart } from '@/components/charts/Chart';
import { Segmented } from '@/components/controls/fields';
import { SeasonControl, SeriesControls } from '@/components/controls/parameters';
import { hasBothSites, SITES_KEY, SitesControl } from '@/components/controls/sites';
import { sequentialRamp, sequentialScale } from '@/components/figure/color-scale';
import { useDataset } from '@/components/shell/dataset';
import { Facts } from '@/components/view/Facts';
import { MapPage } from '@/components/view/MapPage';
import { useAnalysis } from '@/components/view/use-analysis';
import { SEASONS } from '@/lib/common/vocabulary';
import { latitudeChart, meanMap } from './figures';
import { LEVEL_OPTIONS, MEAN_METHOD, meanFacts, meanFinding, meanTitle } from './words';

const KEYS = {
  ...SERIES_KEYS,
  season: choice(SEASONS, 'all'),
  sites: SITES_KEY,
  level: choice(['station', 'sea'], 'station'),
  range: KEY.range,
};
const STATION_KEYS = { station: KEY.station };

export function MeanView(): ReactElement {
  const [view, set] = useAddress(KEYS);
  const [, select] = useAddress(STATION_KEYS);
  const isPressure = view.variable === 'pressure';
  const hasSites = hasBothSites(useDataset(), view.variable);
  const level = isPressure ? view.level : 'station';
  const answer = useAnalysis('mean', {
    ...seriesQuery(view),
    season: view.season,
    sites: hasSites ? view.sites : null,
    level,
  });
  const { result } = answer;

  const drawn = useMemo(() => {
    if (!result) return null;
    const scale = sequentialScale(
      result.stations.map(({ mean }) => mean),
      sequentialRamp(result.params.variable),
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
          {hasSites && <SitesControl value={view.sites} onChange={(sites) => set({ sites })} />}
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
