'use client';
import { type ReactElement, useMemo } from 'react';
import { useAnalysis } from '../../ui/api/use-answer';
import { Chart } from '../../ui/charts/Chart';
import { Segmented } from '../../ui/controls/fields';
import { HOUR_SCALE, sequentialScale } from '../../ui/figure/color-scale';
import { MapPage } from '../../ui/map-page/MapPage';
import { SeasonControl, SeriesControls } from '../../ui/settings/parameters';
import { choice, KEY, SERIES_KEYS, seriesQuery } from '../../ui/url-state/keys';
import { useAddress, useMapQuery } from '../../ui/url-state/use-address';
import { AMPLITUDE, CYCLE_METHOD, cycleChart, cycleFinding, cycleMap, cycleTitle, PEAK } from './diurnal-figures';

const KEYS = {
  ...SERIES_KEYS,
  season: KEY.season,
  range: KEY.range,
  station: KEY.station,
  show: choice(['peak', 'amplitude'], 'peak'),
};
const PARTS = [
  { value: 'peak', label: PEAK },
  { value: 'amplitude', label: AMPLITUDE },
] as const;

export function DiurnalView(): ReactElement {
  const [view, set] = useAddress(KEYS);
  const { show, range, season } = view;
  const answer = useAnalysis('diurnal', { ...seriesQuery(view), ...useMapQuery(), season });
  const { result } = answer;
  const drawn = useMemo(() => {
    if (!result) return null;
    const amplitudes = result.stations.map(({ amplitude }) => amplitude);
    const scale = show === 'peak' ? HOUR_SCALE : sequentialScale(amplitudes, 'plain', range);
    return { result, scale, map: cycleMap(result, show, scale), chart: cycleChart(result) };
  }, [result, show, range]);

  return (
    <MapPage
      title={cycleTitle(result?.params.variable ?? view.variable)}
      answer={answer}
      map={drawn?.map ?? null}
      finding={result && cycleFinding(result)}
      method={CYCLE_METHOD}
      controls={
        <SeriesControls view={view} set={set} scale={drawn && show !== 'peak' ? drawn.scale : null}>
          <Segmented
            label={{ en: 'Show', ja: '表示する量' }}
            value={show}
            options={PARTS}
            onChange={(next) => set({ show: next, range: null })}
          />
          <SeasonControl view={view} set={set} />
        </SeriesControls>
      }
    >
      {drawn && (
        <Chart
          compact
          spec={drawn.chart}
          source={drawn.result}
          height={190}
          onPick={({ index }) => set({ station: drawn.result.stations[index].id })}
        />
      )}
    </MapPage>
  );
}
