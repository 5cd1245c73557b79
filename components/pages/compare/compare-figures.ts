import type { Fact } from '@/components/ui/blocks/Facts';
import { type ColorScale, divergingScale, type Range, sequentialScale } from '@/components/ui/figure/color-scale';
import { count, counted, fixed, signed } from '@/components/ui/language/numbers';
import { settingsText } from '@/components/ui/language/vocabulary';
import { columnHeading } from '@/components/ui/map/columns';
import type { MapSpec, StationColumn } from '@/components/ui/map/spec';
import { stationDots } from '@/components/ui/map/station-dots';
import { referenceName } from '@/components/ui/reference/ReferenceControl';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import { symbolOf, VARIABLES } from '@/lib/variables/variables';

type Comparison = ResultOf<'compare'>;
type Station = Comparison['stations'][number];

export type Statistic = 'bias' | 'scatter' | 'drift';

export const STATISTICS: Record<
  Statistic,
  Omit<StationColumn<Station>, 'value'> & { label: Text; value(station: Station): number | null }
> = {
  bias: { label: { en: 'Bias', ja: 'バイアス' }, unit: 'mm', value: ({ bias }) => bias, signed: true },
  scatter: { label: { en: 'Scatter', ja: 'ばらつき' }, unit: 'mm', value: ({ sd }) => sd },
  drift: {
    label: { en: 'Drift', ja: 'ドリフト' },
    unit: 'mm/yr',
    value: ({ trendPerYear }) => trendPerYear,
    error: ({ sigma }) => sigma,
    signed: true,
  },
};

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

export function compareTitle(params?: Comparison['params']): Text {
  if (!params) return { en: 'Comparison with a reference', ja: '比較対象との比較' };
  const [ours, theirs] = [symbolOf(params.variable), referenceName(params.reference)];
  const inSentence = theirs.en.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  return { en: `${ours.en} against ${inSentence}`, ja: `${ours.ja}：${theirs.ja}との比較` };
}

export function compareFinding({ summary, params, unit }: Comparison): Text {
  const [bias, sd] = [signed(summary.medianBias, 2), fixed(summary.medianSd, 2)];
  return {
    en: `At ${counted(summary.stations, 'station')}, our ${VARIABLES[params.variable].symbol.en} minus the reference has a median bias of ${bias}\u00a0${unit} and a median scatter of ${sd}\u00a0${unit}.`,
    ja: `${count(summary.stations)} 点での${symbolOf(params.variable).ja}と比較対象の差は、中央値でバイアス ${bias} ${unit}、ばらつき ${sd} ${unit} です。`,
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
  const [values, { ramps }] = [stations.map(main.value), VARIABLES[params.variable]];
  const scale =
    statistic === 'scatter'
      ? sequentialScale(values, ramps.sequential, range)
      : divergingScale(values, ramps.diverging, range);
  return {
    scale,
    map: {
      name: ['compare', params.reference, statistic, params.from, params.to],
      title: compareTitle(params),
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

export const COMPARE_METHOD: Text[] = [
  {
    en: 'A station is paired with the nearest radiosonde within 50 km, and each sounding with its nearest epoch within an hour. A station without epochs gives its daily means, which scatter more. The sounding is carried to the station’s height with a scale height of 2.2 km.',
    ja: '各観測点を 50 km 以内で最も近いラジオゾンデと、各観測を 1 時間以内で最も近いエポックと比べます。エポックのない観測点では日平均を使うため、ばらつきが大きくなります。ゾンデの値はスケールハイト 2.2 km で観測点の高さに換算します。',
  },
  {
    en: 'ERA5 is interpolated to the station’s place, and carried from the model’s ground to its height in the same way. Another dataset gives its station of the same id, with its own steps taken off. Both are paired by days.',
    ja: 'ERA5 は観測点の位置に内挿し、同じ方法でモデルの地表から観測点の高さに換算します。別のデータセットでは、同じ ID の観測点をそのデータセットのステップ補正をした上で使います。どちらも日平均で比べます。',
  },
  {
    en: 'Bias is the mean of ours minus the reference, and scatter its standard deviation. Drift is its trend, from three years or more. References have biases and changes of their own, so a difference does not say which side is wrong.',
    ja: 'バイアスは比較対象との差の平均、ばらつきはその標準偏差、ドリフトはそのトレンド（3 年以上）です。比較対象にも偏りや機器の変更があるため、差だけではどちらが誤りかはわかりません。',
  },
];
