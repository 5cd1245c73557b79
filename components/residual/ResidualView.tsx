'use client';
import { useCallback, useMemo, type ReactElement } from 'react';
import { choice, whole } from '@/components/address/keys';
import { useAddress } from '@/components/address/use-address';
import { Chart } from '@/components/charts/Chart';
import { MissingIndex } from '@/components/climate/MissingIndex';
import { CLIMATE_KEYS, ClimateControls, useClimateQuery } from '@/components/climate/settings';
import { climateTitle } from '@/components/climate/shared';
import { Segmented } from '@/components/controls/fields';
import { SeasonControl } from '@/components/controls/parameters';
import { count, rounded, signed } from '@/components/language/numbers';
import { useText } from '@/components/language/use-text';
import { dotted } from '@/components/language/words';
import { Facts, type Fact } from '@/components/view/Facts';
import { MapPage } from '@/components/view/MapPage';
import { Note } from '@/components/view/Note';
import { useAnalysis } from '@/components/view/use-analysis';
import type { ResidualStation, ResidualYear } from '@/lib/analysis/residual';
import type { ResultOf } from '@/lib/analysis/table';
import { indexLabel } from '@/lib/common/indices';
import { SEASONS } from '@/lib/common/vocabulary';
import { allYearsMap, residualScale, stationChart, yearMap, yearsChart } from './figures';
import { SmallMaps } from './SmallMaps';
import { allYearsFinding, eventNotes, PHASE_NAMES, RESIDUAL_METHOD, seasonOfYearText, yearFinding } from './words';
import { YearPlayer } from './YearPlayer';

const LAYOUTS = [
  { value: 'one', label: { en: 'One', ja: '1 年' } },
  { value: 'all', label: { en: 'All', ja: 'すべて' } },
] as const;

const KEYS = {
  ...CLIMATE_KEYS,
  season: choice(SEASONS, 'DJF'),
  year: whole(1900, 2100, null),
  layout: choice(['one', 'all'], 'one'),
};

function factsOf({ unit, summary, stations }: ResultOf<'residual'>, shown: ResidualYear): Fact[] {
  const facts: Fact[] = [
    { label: { en: 'Spread across stations', ja: '観測点間のばらつき' }, value: rounded(shown.spread, 2), unit },
  ];
  if (summary.ensoIndex) {
    const value = dotted(`${signed(shown.enso, 1)} K`, shown.phase && PHASE_NAMES[shown.phase]);
    facts.push({ label: indexLabel(summary.ensoIndex), value });
  }
  if (shown.stations < stations.length) {
    const label = {
      en: `Stations with under ${summary.minDays} days`,
      ja: `データが ${summary.minDays} 日未満の観測点`,
    };
    facts.push({ label, value: count(stations.length - shown.stations) });
  }
  return facts;
}

function StationYears({ result, station }: { result: ResultOf<'residual'>; station: ResidualStation }): ReactElement {
  const spec = useMemo(() => stationChart(result, station), [result, station]);
  return <Chart compact spec={spec} source={result} height={140} />;
}

export function ResidualView(): ReactElement {
  const t = useText();
  const [view, set] = useAddress(KEYS);
  // One answer holds every year, so the slider asks nothing of the server.
  const answer = useAnalysis('residual', { ...useClimateQuery(view), season: view.season });
  const result = answer.result?.years.length ? answer.result : null;
  const years = result?.years ?? [];
  const asked = years.findIndex(({ year }) => year === view.year);
  const at = asked < 0 ? years.findIndex(({ year }) => year === result?.params.year) : asked;
  const shown = years.at(at);
  const oneYear = view.layout === 'one' ? shown : undefined;

  const scale = useMemo(() => result && residualScale(result, view.range), [result, view.range]);
  const map = useMemo(
    () => result && scale && (oneYear ? yearMap(result, at, scale) : allYearsMap(result, scale)),
    [result, oneYear, at, scale],
  );
  const chart = useMemo(() => result && yearsChart(result, oneYear?.year ?? null), [result, oneYear]);
  const slide = useCallback((year: number) => set({ year }, { replace: true }), [set]);
  const open = (year: number): void => set({ year, layout: 'one' });

  return (
    <MapPage
      title={climateTitle(result?.params.variable ?? view.variable, { en: 'seasonal residual', ja: '季節残差' })}
      {...{ answer, map }}
      finding={result && (oneYear ? yearFinding(result, oneYear) : allYearsFinding(result))}
      method={RESIDUAL_METHOD}
      controls={
        <ClimateControls {...{ view, set, scale }}>
          <SeasonControl half view={view} set={set} />
          <Segmented
            half
            label={{ en: 'Years', ja: '表示する年' }}
            value={view.layout}
            options={LAYOUTS}
            onChange={(layout) => set({ layout })}
          />
        </ClimateControls>
      }
      instead={map && !oneYear && <SmallMaps spec={map} years={years} onOpen={open} />}
      stationExtra={(station) => result && <StationYears {...{ result, station }} />}
      below={
        result &&
        chart && (
          <>
            {oneYear && (
              <YearPlayer
                first={years[0].year}
                last={years[years.length - 1].year}
                year={oneYear.year}
                label={seasonOfYearText(result.params.season, oneYear.year)}
                onYear={slide}
              />
            )}
            <Chart compact spec={chart} source={result} height={130} onPick={({ index }) => open(years[index].year)} />
          </>
        )
      }
    >
      {oneYear && view.year !== null && asked < 0 && !answer.busy && (
        <Note tone="caution">
          {t({
            en: `The window has no such season in ${view.year}, so ${oneYear.year} is shown.`,
            ja: `期間内に ${view.year} 年のこの季節がないため、${oneYear.year} 年を表示しています。`,
          })}
        </Note>
      )}
      {result && oneYear && <Facts items={factsOf(result, oneYear)} />}
      {result && eventNotes(result).map((note) => <Note key={note.en}>{t(note)}</Note>)}
      {result && !result.summary.ensoIndex && <MissingIndex label="NINO.3" />}
    </MapPage>
  );
}
