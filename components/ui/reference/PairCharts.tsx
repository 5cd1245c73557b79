'use client';
import { Chart } from '@/components/ui/charts/Chart';
import { SERIES_COLORS } from '@/components/ui/charts/palette';
import type { ChartSpec } from '@/components/ui/charts/spec';
import { count, counted, fixed, signed, withError } from '@/components/ui/language/numbers';
import { settingsText, stationName } from '@/components/ui/language/vocabulary';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import { parseIsoDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { symbolOf, VARIABLES } from '@/lib/variables/variables';
import { type ReactElement, useMemo } from 'react';
import { referenceName } from './ReferenceControl';

type Comparison = ResultOf<'compare'>;

const STEP = { en: 'Step in the difference', ja: '差のステップ' };

/** Of a result for one station. */
export function agreementText({ stations: [station], params, unit }: Comparison): Text {
  const [bias, sd, { en, ja }] = [signed(station.bias, 2), fixed(station.sd, 2), symbolOf(params.variable)];
  const drift = station.trendPerYear !== null && `${withError(station.trendPerYear, station.sigma)} ${unit}/yr`;
  const height = Math.abs(station.heightCorrectionMm) >= 0.005 && signed(station.heightCorrectionMm, 2);
  const them = station.referenceId + (station.distanceKm >= 1 ? ` (${fixed(station.distanceKm, 0)} km)` : '');
  return {
    en: `${en} minus that of ${them}, over ${counted(station.pairs, 'pair')}: bias ${bias} ${unit}, scatter ${sd} ${unit}${drift ? `, drift ${drift}` : ''}.${height ? ` Carrying it to the station’s height added ${height} mm.` : ''}`,
    ja: `${ja}と ${them} との差（${count(station.pairs)} 組）は、バイアス ${bias} ${unit}、ばらつき ${sd} ${unit}${drift ? `、ドリフト ${drift}` : ''} です。${height ? `比較対象には高度補正 ${height} mm を加えています。` : ''}`,
  };
}

/** Both series, their difference, and one against the other. */
function pairCharts({ pairs, stations: [station], params, unit }: Comparison): ChartSpec[] {
  if (!pairs) return [];
  const { oursMm, theirsMm } = pairs;
  const x = pairs.timeS.map((time) => time / SECONDS_PER_DAY);
  const [ours, theirs] = [{ en: 'Ours', ja: 'このデータセット' }, referenceName(params.reference)];
  const dots = { type: 'dots', radius: x.length > 300 ? 1 : 2.2, color: SERIES_COLORS[0] } as const;
  const common = (name: string): Pick<ChartSpec, 'subject' | 'notes' | 'name'> => ({
    subject: stationName(station),
    notes: [settingsText(params)],
    name: ['compare', station.id, params.reference, name],
  });
  const ends = [Math.min, Math.max].map((pick) => theirsMm.reduce((end, value) => pick(end, value)));
  const valueUnit = VARIABLES[params.variable].unit;
  const difference = { en: 'Ours minus the reference', ja: '比較対象との差' };
  return [
    {
      ...common('series'),
      title: { en: 'Both series', ja: '両者の時系列' },
      x: { scale: 'time' },
      y: { label: VARIABLES[params.variable].symbol, unit: valueUnit },
      series: [
        { ...dots, label: theirs, x, y: theirsMm, color: SERIES_COLORS[1] },
        { ...dots, label: ours, x, y: oursMm },
      ],
    },
    {
      ...common('difference'),
      title: difference,
      x: { scale: 'time' },
      y: { label: { en: 'Difference', ja: '差' }, unit, zero: 'centre' },
      series: [{ ...dots, label: difference, x, y: oursMm.map((mm, i) => +(mm - theirsMm[i]).toFixed(2)) }],
      rules: station.steps.map(({ date, size, sigma }) => ({
        x: parseIsoDate(date),
        dashed: true,
        label: STEP,
        note: `${date}: ${withError(size, sigma)} ${unit}`,
      })),
    },
    {
      ...common('scatter'),
      title: { en: 'One against the other', ja: '散布図' },
      x: { label: theirs, unit: valueUnit },
      y: { label: ours, unit: valueUnit },
      series: [
        { type: 'line', label: '1:1', x: ends, y: ends, color: '#9aa3a8', dashed: true },
        { ...dots, label: { en: 'Pairs', ja: '比較した値' }, x: theirsMm, y: oursMm },
      ],
    },
  ];
}

export function PairCharts({ result, height }: { result: Comparison; height: number }): ReactElement {
  const charts = useMemo(() => pairCharts(result), [result]);
  return (
    <>
      {charts.map((spec, i) => (
        <Chart key={i} compact spec={spec} source={result} height={height} />
      ))}
    </>
  );
}
