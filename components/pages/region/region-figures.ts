import type { Fact } from '@/components/ui/blocks/Facts';
import { SERIES_COLORS } from '@/components/ui/charts/palette';
import type { ChartSpec } from '@/components/ui/charts/spec';
import { monthMiddles } from '@/components/ui/climate/climate-text';
import { type ColorScale, divergingScale, type Range } from '@/components/ui/figure/color-scale';
import { count, fixed, signed, withError } from '@/components/ui/language/numbers';
import { SEASON_NAMES, settingsText, unitText, yearsText } from '@/components/ui/language/vocabulary';
import { columnHeading } from '@/components/ui/map/columns';
import type { MapSpec } from '@/components/ui/map/spec';
import { SIGNIFICANCE_KEYS, stationDots } from '@/components/ui/map/station-dots';
import type { ResultOf } from '@/lib/analysis/registry';
import { indexLabel } from '@/lib/atmosphere/climate-indices';
import type { Text } from '@/lib/messages/text';
import { type Variable, VARIABLES } from '@/lib/variables/variables';

export type Region = ResultOf<'region'>;

export function regionTitle(variable: Variable): Text {
  const { en, ja } = VARIABLES[variable].name;
  return { en: `${en}: area mean`, ja: `${ja}の地域平均` };
}

export function regionFinding({ params, unit, summary, months, values }: Region): Text {
  const { symbol } = VARIABLES[params.variable];
  const held = months.filter((_, i) => values[i] !== null);
  const [from, to] = [held[0] ?? params.from, held.at(-1) ?? params.to].map((date) => date.slice(0, 4));
  const [trend, percentage] = [
    withError(summary.trendPerYear, summary.sigma),
    summary.percentPerDecade === null ? '' : signed(summary.percentPerDecade, 1),
  ];
  const isSignificant = summary.pValue !== null && summary.pValue < 0.05;
  const season = params.season === 'all' ? null : SEASON_NAMES[params.season];
  return {
    en: `From ${from} to ${to}, ${season ? `${season.en} ` : ''}${symbol.en} over ${params.box ? 'the box' : 'the network'} changed by ${trend}\u00a0${unit}${percentage && ` (${percentage}\u00a0% a decade)`}, which is ${isSignificant ? '' : 'not '}significant.`,
    ja: `${from}〜${to}年の${params.box ? '範囲内' : '観測網全体'}の${symbol.ja}${season ? `（${season.ja}）` : ''}の変化は ${trend} ${unitText(unit).ja}${percentage && `（10 年あたり ${percentage} %）`}で、${isSignificant ? '有意です' : '有意ではありません'}。`,
  };
}

export function regionFacts({ summary, unit, params, index }: Region): Fact[] {
  const label = indexLabel(params.index);
  return [
    { label: { en: 'Trend ± 1σ', ja: 'トレンド ± 1σ' }, value: withError(summary.trendPerYear, summary.sigma), unit },
    { label: { en: 'Mean', ja: '平均' }, value: fixed(summary.mean, 1), unit: VARIABLES[params.variable].unit },
    { label: { en: 'Stations', ja: '観測点数' }, value: count(summary.stations) },
    { label: { en: 'Years needed to detect it', ja: '検出に必要な年数' }, value: yearsText(summary.yearsToDetect) },
    ...(index
      ? [{ label: { en: `Correlation with ${label}`, ja: `${label} との相関` }, value: signed(summary.r, 2) }]
      : []),
  ];
}

export function regionChart(result: Region): ChartSpec {
  const { params, values, line, index, anomalyUnit } = result;
  const [x, label] = [monthMiddles(result.months), indexLabel(params.index)];

  return {
    title: { en: 'Monthly anomaly, weighted by area', ja: '面積で重み付けした月平均偏差' },
    subject: VARIABLES[params.variable].name,
    notes: [regionFinding(result), settingsText(params)],
    name: ['region', params.variable, params.season, params.from, params.to],
    x: { scale: 'time', resolution: 'month' },
    y: { label: { en: 'Anomaly', ja: '偏差' }, unit: anomalyUnit, zero: 'centre' },
    ...(index && { y2: { label, zero: 'centre' } }),
    series: [
      ...(index ? [{ type: 'line', label, x, y: index, axis: 'y2', color: '#9aa3a8', width: 1.2 } as const] : []),
      {
        type: 'line',
        label: { en: 'Area mean', ja: '面積平均' },
        x,
        y: values,
        color: SERIES_COLORS[0],
        width: 1.4,
        dots: params.season !== 'all',
      },
      { type: 'line', label: { en: 'Trend', ja: 'トレンド' }, x, y: line, color: SERIES_COLORS[1], width: 2 },
    ],
  };
}

export function regionMap(
  result: Region,
  range: Range | null,
): { map: MapSpec<Region['stations'][number]>; scale: ColorScale } {
  const { params, stations, unit } = result;
  const trendOf = ({ trendPerYear }: Region['stations'][number]): number => trendPerYear;
  const scale = divergingScale(stations.map(trendOf), VARIABLES[params.variable].ramps.diverging, range);
  const main = { label: { en: 'Station’s trend', ja: '観測点のトレンド' }, unit };
  return {
    scale,
    map: {
      name: ['region-stations', params.variable, params.from, params.to],
      title: regionTitle(params.variable),
      subtitle: settingsText(params),
      source: result,
      legend: [{ kind: 'ramp', label: columnHeading(main), scale }, ...SIGNIFICANCE_KEYS],
      notes: [regionFinding(result)],
      stations,
      columns: [
        { ...main, value: trendOf, error: ({ sigma }) => sigma, signed: true },
        {
          label: { en: 'Share of the area', ja: '面積の割合' },
          unit: '%',
          value: ({ areaWeight }) => +(100 * areaWeight).toPrecision(4),
        },
      ],
      panes: [{ scene: [stationDots(stations, trendOf, scale, ({ significant }) => !significant)] }],
    },
  };
}

export const REGION_METHOD: Text[] = [
  {
    en: 'Draw a box on the map, or take the whole network. Each station counts for the area that is nearer to it than to any other, up to 100 km away, so that neither a dense cluster nor a lone island rules.',
    ja: '地図上で範囲を描くか、観測網全体を使います。各観測点は、他のどの観測点よりも近い領域（最大 100 km）の面積で重み付けするため、密集した地域や離島に結果が左右されません。',
  },
  {
    en: 'The stations’ monthly anomalies are averaged, each with an offset of its own, so that the series does not jump as stations come and go. The trend and its error come from this one series. The error allows for variation over months to years; variation as slow as the record is long cannot be told from a trend.',
    ja: '観測点の増減で段差が生じないよう、観測点ごとのオフセットを推定して月平均偏差を平均します。トレンドと誤差はこの時系列から求めます。誤差は数か月から数年の変動を考慮しますが、記録の長さと同程度にゆっくりした変動はトレンドと区別できません。',
  },
];
