import type { Fact } from '@/components/ui/blocks/Facts';
import { SERIES_COLORS } from '@/components/ui/charts/palette';
import type { ChartSpec } from '@/components/ui/charts/spec';
import { type ColorScale, divergingScale, type Range, sequentialScale } from '@/components/ui/figure/color-scale';
import { count, counted, fixed, signed } from '@/components/ui/language/numbers';
import { settingsText, stationName } from '@/components/ui/language/vocabulary';
import { columnHeading } from '@/components/ui/map/columns';
import type { MapSpec, StationColumn } from '@/components/ui/map/spec';
import { stationDots } from '@/components/ui/map/station-dots';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { VARIABLES } from '@/lib/variables/variables';

type Comparison = ResultOf<'compare'>;
type Station = Comparison['stations'][number];
export type Reference = Comparison['params']['reference'];

export const REFERENCES: Record<Reference, Text> = {
  sondes: { en: 'Radiosondes', ja: 'ラジオゾンデ' },
  file: { en: 'The file’s PWV', ja: 'ファイルの可降水量' },
};

export const STATISTICS = {
  bias: { label: { en: 'Bias', ja: 'バイアス' }, unit: 'mm', value: ({ bias }: Station) => bias, signed: true },
  scatter: { label: { en: 'Scatter', ja: 'ばらつき' }, unit: 'mm', value: ({ sd }: Station) => sd },
  drift: {
    label: { en: 'Drift', ja: 'ドリフト' },
    unit: 'mm/yr',
    value: ({ trendPerYear }: Station) => trendPerYear,
    error: ({ sigma }: Station) => sigma,
    signed: true,
  },
};
export type Statistic = keyof typeof STATISTICS;

const OTHER_COLUMNS: StationColumn<Station>[] = [
  { label: { en: 'Pairs', ja: '比較数' }, value: ({ pairs }) => pairs },
  { label: { en: 'Correlation', ja: '相関係数' }, value: ({ r }) => r, detail: true },
  { label: { en: 'Reference', ja: '比較対象' }, value: ({ referenceId }) => referenceId },
  { label: { en: 'Distance', ja: '距離' }, unit: 'km', value: ({ distanceKm }) => distanceKm },
  {
    label: { en: 'Added for height', ja: '高度補正量' },
    unit: 'mm',
    value: ({ heightCorrectionMm }) => heightCorrectionMm,
    signed: true,
  },
];

export const compareTitle = (reference: Reference | null): Text =>
  reference === 'file'
    ? { en: 'PWV against the delay file’s', ja: '可降水量とファイルの値の比較' }
    : { en: 'PWV against radiosondes', ja: '可降水量とラジオゾンデの比較' };

export function compareFinding({ summary }: Comparison): Text {
  const [bias, sd] = [signed(summary.medianBias, 2), fixed(summary.medianSd, 2)];
  return {
    en: `At ${counted(summary.stations, 'station')}, our PWV minus the reference has a median bias of ${bias}\u00a0mm and a median scatter of ${sd}\u00a0mm.`,
    ja: `${count(summary.stations)} 点での可降水量と比較対象の差は、中央値でバイアス ${bias} mm、ばらつき ${sd} mm です。`,
  };
}

export const compareFacts = ({ summary: { medianTrendPerYear } }: Comparison): Fact[] => [
  {
    label: { en: 'Median drift', ja: 'ドリフトの中央値' },
    ...(medianTrendPerYear === null
      ? { value: { en: 'needs three years', ja: '3 年以上必要' } }
      : { value: signed(medianTrendPerYear, 3), unit: 'mm/yr' }),
  },
];

export function compareMap(
  result: Comparison,
  statistic: Statistic,
  range: Range | null,
): { map: MapSpec<Station>; scale: ColorScale } {
  const { params, stations } = result;
  const main = STATISTICS[statistic];
  const [values, { ramps }] = [stations.map(main.value), VARIABLES.pwv];
  const scale =
    statistic === 'scatter'
      ? sequentialScale(values, ramps.sequential, range)
      : divergingScale(values, ramps.diverging, range);
  return {
    scale,
    map: {
      name: ['compare', params.reference, statistic, params.from, params.to],
      title: compareTitle(params.reference),
      subtitle: settingsText(params),
      source: result,
      legend: [{ kind: 'ramp', label: columnHeading(main), scale }],
      notes: [compareFinding(result)],
      stations,
      fit: stations,
      columns: [main, ...Object.values(STATISTICS).filter((other) => other !== main), ...OTHER_COLUMNS],
      panes: [{ scene: [stationDots(stations, main.value, scale)] }],
    },
  };
}

/** Both series, their difference, and one against the other. */
export function pairCharts({ pairs, stations: [station], params }: Comparison): ChartSpec[] {
  if (!pairs) return [];
  const { oursMm, theirsMm } = pairs;
  const x = pairs.timeS.map((time) => time / SECONDS_PER_DAY);
  const [ours, theirs] = [{ en: 'Ours', ja: 'GNSS' }, REFERENCES[params.reference]];
  const dots = { type: 'dots', radius: x.length > 300 ? 1 : 2.2, color: SERIES_COLORS[0] } as const;
  const common = (name: string): Pick<ChartSpec, 'subject' | 'notes' | 'name'> => ({
    subject: stationName(station),
    notes: [settingsText(params)],
    name: ['compare', station.id, params.reference, name],
  });
  const most = theirsMm.reduce((high, mm, i) => Math.max(high, mm, oursMm[i]), 0);
  const difference = { en: 'Ours minus the reference', ja: '比較対象との差' };
  return [
    {
      ...common('series'),
      title: { en: 'Both series', ja: '両者の時系列' },
      x: { scale: 'time' },
      y: { label: VARIABLES.pwv.symbol, unit: 'mm' },
      series: [
        { ...dots, label: theirs, x, y: theirsMm, color: SERIES_COLORS[1] },
        { ...dots, label: ours, x, y: oursMm },
      ],
    },
    {
      ...common('difference'),
      title: difference,
      x: { scale: 'time' },
      y: { label: { en: 'Difference', ja: '差' }, unit: 'mm', zero: 'centre' },
      series: [{ ...dots, label: difference, x, y: oursMm.map((mm, i) => +(mm - theirsMm[i]).toFixed(2)) }],
    },
    {
      ...common('scatter'),
      title: { en: 'One against the other', ja: '散布図' },
      x: { label: theirs, unit: 'mm' },
      y: { label: ours, unit: 'mm' },
      series: [
        { type: 'line', label: '1:1', x: [0, most], y: [0, most], color: '#9aa3a8', dashed: true },
        { ...dots, label: { en: 'Pairs', ja: '比較した値' }, x: theirsMm, y: oursMm },
      ],
    },
  ];
}

export const COMPARE_METHOD: Text[] = [
  {
    en: 'A station is paired with the nearest radiosonde within 50 km, and each sounding with its nearest epoch within an hour. A station without epochs gives its daily means, which scatter more. The sounding is carried to the station’s height with a scale height of 2.2 km.',
    ja: '各観測点を 50 km 以内で最も近いラジオゾンデと、各観測を 1 時間以内で最も近いエポックと比べます。エポックのない観測点では日平均を使うため、ばらつきが大きくなります。ゾンデの値はスケールハイト 2.2 km で観測点の高さに換算します。',
  },
  {
    en: 'Bias is the mean of ours minus the reference, and scatter its standard deviation. Drift is its trend, from three years or more. Radiosondes have biases and changes of their own, so a difference does not say which side is wrong.',
    ja: 'バイアスは比較対象との差の平均、ばらつきはその標準偏差、ドリフトはそのトレンド（3 年以上）です。ラジオゾンデにも偏りや機器の変更があるため、差だけではどちらが誤りかはわかりません。',
  },
];
