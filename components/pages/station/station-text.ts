import { dotted, inBoth } from '@/components/ui/language/language';
import { count, fixed, latitudeText, longitudeText, withError } from '@/components/ui/language/numbers';
import { SEASON_NAMES, stationName, unitText, windowText } from '@/components/ui/language/vocabulary';
import type { StationHeading } from '@/lib/analysis/core/analysis';
import type { StationKind } from '@/lib/formats/core/records';
import type { Text } from '@/lib/messages/text';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { symbolOf, type Variable, VARIABLES } from '@/lib/variables/variables';
import type { StationResult } from './station-result';

export const SOURCE_NAMES: Record<VariableSource, Text> = {
  delays: { en: 'The delay files', ja: '遅延量ファイル' },
  sensor: { en: 'A sensor at the station', ja: '観測点の気象センサー' },
  interpolated: { en: 'Interpolated from weather stations', ja: '気象観測所から内挿' },
  reanalysis: { en: 'The reanalysis ERA5', ja: '再解析（ERA5）' },
  soundings: { en: 'Its own soundings', ja: 'ラジオゾンデの観測値' },
  file: { en: 'None: PWV as the delay files give it', ja: 'なし（遅延量ファイルの可降水量）' },
  'weather-station': { en: 'The station’s own reports', ja: '観測所の観測値' },
};

export const KIND_NAMES: Record<StationKind, Text | null> = {
  gnss: null,
  weather: { en: 'Weather station', ja: '気象観測所' },
  sonde: { en: 'Radiosonde station', ja: 'ラジオゾンデ観測所' },
};

export function fullName(station: Pick<StationHeading, 'id' | 'name' | 'nameJa'>): Text {
  return inBoth((t) => {
    const name = t(stationName(station));
    return name === station.id ? name : `${name} (${station.id})`;
  });
}

/** What a station is called besides the name in its heading. */
export function otherNames(station: StationHeading & { aliases?: readonly string[] }): Text {
  const { id, name, nameJa, aliases = [] } = station;
  return inBoth((t) => {
    const others = new Set(
      [name, nameJa, id, ...aliases].filter((other) => other && other !== t(stationName(station))),
    );
    return [...others].join(' · ');
  });
}

export function placeText({ lat, lon, altitudeM }: StationHeading & { altitudeM?: number | null }): Text {
  const height = Number.isFinite(altitudeM) && fixed(altitudeM, 0);
  return dotted(
    `${latitudeText(lat, 3)}\u00a0${longitudeText(lon, 3)}`,
    height && { en: `${height} m above sea level`, ja: `標高 ${height} m` },
  );
}

export function recordText({ params: { season }, summary: { firstDate, lastDate } }: StationResult): Text | null {
  return firstDate && lastDate
    ? dotted(season !== 'all' && SEASON_NAMES[season], windowText(firstDate, lastDate))
    : null;
}

export function stationFinding(result: StationResult): Text {
  const { trend, params, summary } = result;
  const [symbol, record] = [symbolOf(params.variable), recordText(result)];
  if (!record)
    return { en: `${symbol.en} has no data in this window.`, ja: `この期間に${symbol.ja}のデータはありません。` };
  if (!trend) {
    return {
      en: `${symbol.en} on ${count(summary.days)} ${summary.days === 1 ? 'day' : 'days'}, ${record.en}: too little for a trend.`,
      ja: `${symbol.ja}は ${count(summary.days)} 日分（${record.ja}）で、トレンドを求めるには足りません。`,
    };
  }
  const [rate, unit] = [
    withError(trend.trendPerYear, trend.sigma),
    unitText(`${VARIABLES[params.variable].changeUnit}/yr`),
  ];
  return {
    en: `${symbol.en} trend ${rate} ${unit.en} (1σ), ${record.en}.`,
    ja: `${symbol.ja}のトレンドは ${rate} ${unit.ja}（1σ、${record.ja}）です。`,
  };
}

export function shownInstead(variable: Variable, why: Text): Text {
  const symbol = symbolOf(variable);
  return { en: `${symbol.en} is shown instead. ${why.en}`, ja: `代わりに${symbol.ja}を表示しています。${why.ja}` };
}

export const PART_TITLES = {
  change: { en: 'Long-term change', ja: '長期変化' },
  steps: { en: 'Steps', ja: 'ステップ' },
  events: { en: 'Changes at the station', ja: '観測所の変更' },
  vapour: { en: 'From delay to water vapour', ja: '遅延量から可降水量へ' },
  day: { en: 'The mean day', ja: '日変化' },
  reference: { en: 'Against a reference', ja: '比較対象との比較' },
  neighbours: { en: 'Neighbours', ja: '近傍の観測点' },
  gradient: { en: 'Delay gradient', ja: '大気遅延勾配' },
} satisfies Record<string, Text>;

export type PartName = keyof typeof PART_TITLES;

export const NO_DATA: Record<StationKind, Text> = {
  gnss: {
    en: 'This station has a position but no delays. Import Bernese TRP files, SINEX_TRO files or a table of delays to see its series.',
    ja: 'この観測点は位置のみで、遅延量データがありません。Bernese TRP、SINEX_TRO、または遅延の表を取り込むと時系列を表示できます。',
  },
  sonde: { en: 'This station has no soundings.', ja: 'この観測所にはラジオゾンデの観測がありません。' },
  weather: {
    en: 'This station has a position but no reports. Import a JMA download or a weather table to see its series.',
    ja: 'この観測所は位置のみで、観測値がありません。気象庁のダウンロード CSV または気象表を取り込むと時系列を表示できます。',
  },
};

export const NO_WEATHER: Text = {
  en: 'Weather data is missing for this station. Water vapour needs pressure and temperature, from a sensor at the station or from weather stations within 200 km: import a JMA download or a weather table.',
  ja: 'この観測点には気象データがありません。可降水量には、観測点のセンサーまたは 200 km 以内の気象観測所の気圧と気温が必要です。気象庁のダウンロード CSV か気象表を取り込んでください。',
};

export const NO_MODEL: Text = {
  en: 'A trend, the seasonal model and the anomaly need data that span three years. Widen the window, or import more.',
  ja: 'トレンド、季節モデル、偏差には 3 年以上にわたるデータが必要です。期間を広げるか、データを追加してください。',
};

export const NO_STEPS: Text = {
  en: 'No equipment change is on record for this window, and there is no candidate step. Antenna changes come from a Bernese STA file, a step list or a table of events.',
  ja: 'この期間には機器変更の記録がなく、ステップの候補もありません。アンテナ交換は Bernese STA ファイル、ステップ一覧、イベント表から取り込めます。',
};

const MODEL: Text = {
  en: 'The model is a least-squares fit of a mean, an annual and a semi-annual wave, and a straight line or a cubic. Errors are one standard deviation. The standard method allows for correlated noise and for gaps; the classic method takes the noise to be white, which makes the error several times too small.',
  ja: 'モデルは平均、年周・半年周変化、および 1 次式または 3 次式の最小二乗当てはめです。誤差は 1σ です。標準手法は雑音の時間相関と欠測を考慮します。従来法は白色雑音を仮定するため、誤差を数分の一に過小評価します。',
};

export const METHOD: Record<StationKind, Text[]> = {
  gnss: [
    {
      en: 'A day is the mean of a UTC day’s epochs, and counts when four of its eight 3-hour slots hold one. It is drawn at its noon.',
      ja: '日平均は UTC の 1 日のエポックの平均で、8 つの 3 時間枠のうち 4 つ以上に値がある日を使います。図では正午の位置に描きます。',
    },
    MODEL,
    {
      en: 'Steps are taken off ZTD before it becomes water vapour, and the series is levelled to its latest segment. The standard method sizes them from differences to neighbours, which cancel the weather. Candidates are steps that those differences show and no log explains; they are removed only with “Documented and detected”.',
      ja: 'ステップは可降水量に変換する前に ZTD から除き、最新の区間に水準を合わせます。標準手法では、気象の影響が打ち消される近傍点との差から大きさを推定します。候補はその差に現れた記録のないステップで、「記録と自動検出」を選んだ場合のみ補正します。',
    },
    {
      en: 'The slope against temperature is that of ln PWV on surface temperature over the days in the window. Over whole years it mostly describes the seasons.',
      ja: '気温に対する傾きは、期間内の ln PWV を地上気温に回帰したもので、通年では主に季節変化を表します。',
    },
  ],
  sonde: [
    { en: 'A day is the mean of a UTC day’s soundings.', ja: '日平均は UTC の 1 日のラジオゾンデ観測の平均です。' },
    MODEL,
  ],
  weather: [
    { en: 'Days are the station’s own, as it reports them.', ja: '日付は観測所の報告どおり（現地の日界）です。' },
    MODEL,
  ],
};
