'use client';
import { type ReactElement, useMemo } from 'react';
import { Section } from '@/components/ui/blocks/Section';
import { Chart } from '@/components/ui/charts/Chart';
import { SERIES_COLORS } from '@/components/ui/charts/palette';
import type { ChartSpec } from '@/components/ui/charts/spec';
import { count, percent } from '@/components/ui/language/numbers';
import { useText } from '@/components/ui/language/use-text';
import type { Timeline } from '@/lib/analysis/dataset/coverage';
import type { ResultOf } from '@/lib/analysis/registry';
import { parseIsoDate } from '@/lib/numeric/days';
import type { ImportEntry } from '@/lib/store/import-report';
import { DataSection } from './DataSection';
import { DroppedCounts } from './Report';
import { droppedCounts } from './report-text';
import { ShortTable, StationLink } from './ShortTable';

/** Before a network starts and after it ends there is no gap to show. */
function withinRecord(counts: number[]): (number | null)[] {
  const [first, last] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
  return counts.map((stations, i) => (i < first || i > last ? null : stations));
}

function specOf({ step, starts, gnssStations, weatherStations }: Timeline): ChartSpec {
  const x = starts.map(parseIsoDate);
  const lines = [
    { label: { en: 'GNSS stations', ja: 'GNSS 観測点' }, y: withinRecord(gnssStations), color: SERIES_COLORS[0] },
    { label: { en: 'Weather stations', ja: '気象観測点' }, y: withinRecord(weatherStations), color: SERIES_COLORS[1] },
  ];
  return {
    title:
      step === 'month'
        ? { en: 'Stations with data in each month', ja: '月ごとのデータのある観測点数' }
        : { en: 'Stations with data on each day', ja: '日ごとのデータのある観測点数' },
    name: ['coverage'],
    x: { scale: 'time', resolution: step },
    y: { label: { en: 'Stations', ja: '観測点数' }, zero: 'include', integer: true },
    series: lines
      .filter(({ y }) => y.some(Boolean))
      .map((line) => ({ type: 'line', x, ...line, width: 1.75, dots: x.length < 40, legend: true })),
  };
}

/** Readers count what they drop in each import's report. What the dataset itself counts is more up to date. */
function droppedIn(ofDays: Record<string, number>, imports: readonly ImportEntry[]): Record<string, number> {
  const onReading: Record<string, number> = {};
  for (const [reason, amount] of imports.flatMap(({ report }) => Object.entries(report?.dropped ?? {}))) {
    onReading[reason] = (onReading[reason] ?? 0) + amount;
  }
  return Object.fromEntries(Object.entries({ ...onReading, ...ofDays }).filter(([, amount]) => amount > 0));
}

export function CoverageOverTime({
  result,
  imports,
}: {
  result: ResultOf<'coverage'>;
  imports: readonly ImportEntry[];
}): ReactElement | null {
  const t = useText();
  const spec = useMemo(() => specOf(result.timeline), [result]);
  const stations = useMemo(() => result.stations.toSorted((a, b) => a.days - b.days), [result]);
  const dropped = droppedIn(result.summary.dropped, imports);
  const hasDropped = Object.keys(dropped).length > 0;
  if (spec.series.length === 0 && !hasDropped) return null;
  const byStation = { en: 'By station, the shortest record first', ja: '観測点別（記録の短い順）' };
  return (
    <DataSection id="coverage" title={{ en: 'Coverage', ja: 'データの取得状況' }}>
      {spec.series.length > 0 && <Chart spec={spec} source={result} height={220} />}
      <div>
        {hasDropped && (
          <Section open title={{ en: 'Left out, and why', ja: '除外したデータと理由' }}>
            <DroppedCounts
              counts={droppedCounts(
                dropped,
                imports.flatMap(({ report }) => report ?? []),
              )}
            />
          </Section>
        )}
        {stations.length > 0 && (
          <Section title={byStation}>
            <ShortTable
              label={byStation}
              rows={stations}
              columns={[
                { title: { en: 'Station', ja: '観測点' }, cell: ({ id }) => <StationLink id={id} /> },
                {
                  title: { en: 'First day', ja: '最初の日' },
                  kind: 'tight',
                  cell: ({ from }) => from ?? t({ en: 'no whole day', ja: '有効な日なし' }),
                },
                { title: { en: 'Last day', ja: '最後の日' }, kind: 'tight', cell: ({ to }) => to },
                { title: { en: 'Days', ja: '日数' }, kind: 'number', cell: ({ days }) => count(days) },
                { title: { en: 'Coverage', ja: '取得率' }, kind: 'number', cell: ({ coverage }) => percent(coverage) },
              ]}
            />
          </Section>
        )}
      </div>
    </DataSection>
  );
}
