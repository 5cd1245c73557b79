'use client';
import { type ReactElement, useMemo } from 'react';
import type { Search } from '@/components/ui/api/ask';
import { useAnalysis } from '@/components/ui/api/use-answer';
import { Await } from '@/components/ui/blocks/Await';
import { Facts } from '@/components/ui/blocks/Facts';
import { Chart } from '@/components/ui/charts/Chart';
import { More, Segmented } from '@/components/ui/controls/fields';
import { MapPage } from '@/components/ui/map-page/MapPage';
import {
  MethodControl,
  RangeControl,
  ScreenControl,
  StepsControl,
  WindowControl,
} from '@/components/ui/settings/parameters';
import { StationChoices, useIsNarrowed } from '@/components/ui/settings/StationChoices';
import { choice, KEY, keyOf, WINDOW_KEYS } from '@/components/ui/url-state/keys';
import { useAddress, useMapQuery } from '@/components/ui/url-state/use-address';
import { param } from '@/lib/analysis/core/parameters';
import type { ResultOf } from '@/lib/analysis/registry';
import {
  COMPARE_METHOD,
  compareFacts,
  compareFinding,
  compareMap,
  compareTitle,
  pairCharts,
  REFERENCES,
  type Statistic,
  STATISTICS,
} from './compare-figures';

const SHOWN = Object.keys(STATISTICS) as Statistic[];
const KEYS = { ...WINDOW_KEYS, reference: keyOf(param.reference), statistic: choice(SHOWN, 'bias'), range: KEY.range };

function PairCharts({ result }: { result: ResultOf<'compare'> }): ReactElement {
  const charts = useMemo(() => pairCharts(result), [result]);
  return (
    <>
      {charts.map((spec, i) => (
        <Chart key={i} compact spec={spec} source={result} height={170} />
      ))}
    </>
  );
}

function StationPairs({ query }: { query: Search }): ReactElement {
  return (
    <Await answer={useAnalysis('compare', query)} height={170}>
      {(result) => <PairCharts result={result} />}
    </Await>
  );
}

export function CompareView(): ReactElement {
  const [view, set] = useAddress(KEYS);
  const { reference, from, to, method, steps, screen, statistic, range } = view;
  const query = { reference, from, to, method, steps, screen, ...useMapQuery() };
  const answer = useAnalysis('compare', query);
  const isNarrowed = useIsNarrowed();
  const result = answer.result?.stations.length ? answer.result : null;
  const drawn = useMemo(() => result && compareMap(result, statistic, range), [result, statistic, range]);
  const used = answer.result?.params.reference ?? reference;
  const held = answer.result?.summary.references ?? (reference ? (['sondes', 'file'] as const) : []);
  const shared = { view, set };
  return (
    <MapPage
      title={compareTitle(used)}
      answer={answer}
      map={drawn?.map ?? null}
      finding={result && compareFinding(result)}
      method={COMPARE_METHOD}
      stationExtra={({ id }) => <StationPairs query={{ ...query, station: id }} />}
      controls={
        <>
          {used && held.length > 1 && (
            <Segmented
              label={{ en: 'Against', ja: '比較対象' }}
              value={used}
              options={held.map((value) => ({ value, label: REFERENCES[value] }))}
              onChange={(next) => set({ reference: next, range: null })}
            />
          )}
          <Segmented
            label={{ en: 'Show', ja: '表示' }}
            value={statistic}
            options={SHOWN.map((value) => ({ value, label: STATISTICS[value].label }))}
            onChange={(next) => set({ statistic: next, range: null })}
          />
          <WindowControl {...shared} />
          <MethodControl {...shared} />
          <More open={isNarrowed || screen === 'none' || steps !== KEYS.steps.fallback || range !== null}>
            <StepsControl {...shared} />
            <ScreenControl {...shared} />
            <StationChoices />
            <RangeControl {...shared} scale={drawn?.scale ?? null} />
          </More>
        </>
      }
    >
      {result && <Facts items={compareFacts(result)} />}
    </MapPage>
  );
}
