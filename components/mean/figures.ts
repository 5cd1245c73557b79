import { extent } from 'd3-array';
import { INK } from '@/components/charts/palette';
import type { ChartSpec, Series } from '@/components/charts/spec';
import { AT_WEATHER_STATIONS } from '@/components/controls/sites';
import type { ColorScale } from '@/components/figure/color-scale';
import { settingsText } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import { columnHeading } from '@/components/map/columns';
import type { MapSpec } from '@/components/map/spec';
import { stationDots } from '@/components/map/station-dots';
import { latitudeLineOf, meanTitle, type Mean } from './words';

const MEAN = { en: 'Mean', ja: '平均' };

export function meanMap(result: Mean, scale: ColorScale): MapSpec<Mean['stations'][number]> {
  const { stations, params, unit, summary } = result;
  const atWeatherStations = summary.sites === 'weather';
  return {
    name: [
      'mean',
      params.variable,
      params.level === 'sea' ? 'sea-level' : null,
      atWeatherStations ? 'weather-stations' : null,
      params.season,
      params.from,
      params.to,
    ],
    title: meanTitle(params),
    subtitle: dotted(atWeatherStations && AT_WEATHER_STATIONS, settingsText(params)),
    source: result,
    legend: [{ kind: 'ramp', label: columnHeading({ label: MEAN, unit }), scale }],
    stations,
    columns: [
      { label: MEAN, unit, value: ({ mean }) => mean, decimals: 1 },
      { label: { en: 'Standard deviation', ja: '標準偏差' }, unit, value: ({ sd }) => sd, decimals: 1 },
      { label: { en: 'Altitude', ja: '標高' }, unit: 'm', value: ({ altitudeM }) => altitudeM, decimals: 0 },
      { label: { en: 'Days', ja: '日数' }, value: ({ days }) => days },
    ],
    panes: [{ scene: [stationDots(stations, ({ mean }) => mean, scale)] }],
  };
}

export function latitudeChart(result: Mean, scale: ColorScale): ChartSpec {
  const { stations, params, unit } = result;
  const lats = stations.map(({ lat }) => lat);
  const means = stations.map(({ mean }) => mean);
  const series: Series[] = [
    {
      type: 'dots',
      label: MEAN,
      x: lats,
      y: means,
      colors: means.map(scale.color),
      names: stations.map(({ id }) => id),
      radius: stations.length > 200 ? 1.8 : 3.5,
    },
  ];
  const line = latitudeLineOf(result);
  if (line) {
    const ends = extent(lats) as number[];
    const y = ends.map((lat) => line.intercept + line.slope * lat);
    series.push({
      type: 'line',
      label: { en: 'Least-squares line', ja: '回帰直線' },
      x: ends,
      y,
      color: INK,
      dashed: true,
    });
  }
  return {
    title: { en: 'Against latitude', ja: '緯度との関係' },
    subject: meanTitle(params),
    name: ['mean', params.variable, params.season, 'latitude'],
    x: { label: { en: 'Latitude', ja: '緯度' }, unit: '°N' },
    y: { label: MEAN, unit },
    series,
  };
}
