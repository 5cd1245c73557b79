import { count, withError } from '@/components/ui/language/numbers';
import { SEASON_NAMES, stationName, unitText } from '@/components/ui/language/vocabulary';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Method } from '@/lib/atmosphere/method';
import type { Text } from '@/lib/messages/text';
import { type Variable, VARIABLES } from '@/lib/variables/variables';

export type Term = 'linear' | 'cubic';

export const TERM_NAMES: Record<Term, Text> = {
  linear: { en: 'Linear', ja: '1次' },
  cubic: { en: 'Cubic', ja: '3次' },
};

export const TERM_LABELS: Record<Term, Text> = {
  linear: { en: 'Trend', ja: 'トレンド' },
  cubic: { en: 'Cubic coefficient', ja: '3次の係数' },
};

export function trendTitle(variable: Variable, term: Term): Text {
  const { en, ja } = VARIABLES[variable].name;
  return term === 'linear'
    ? { en: `${en} trend`, ja: `${ja}のトレンド` }
    : { en: `${en}: cubic term`, ja: `${ja}の3次の項` };
}

export function significanceNote(method: Method): Text {
  const noise = method === 'classic' ? { en: 'white', ja: '白色雑音' } : { en: 'correlated', ja: '時間相関のある雑音' };
  return {
    en: `Significance holds the network’s false discovery rate at 0.05, with errors for ${noise.en} noise.`,
    ja: `有意性は観測網全体の偽発見率 0.05 で判定（誤差は${noise.ja}を仮定）。`,
  };
}

function significanceClause(rises: number, falls: number): Text {
  const [up, down] = [count(rises), count(falls)];
  const have = (many: number): string => (many === 1 ? '1 has' : `${count(many)} have`);
  if (rises && falls) {
    return {
      en: `${have(rises)} a significant rise and ${down} a significant fall`,
      ja: `${up} 点で有意に上昇、${down} 点で有意に低下しています`,
    };
  }
  if (rises) return { en: `${have(rises)} a significant rise`, ja: `${up} 点で有意に上昇しています` };
  if (falls) return { en: `${have(falls)} a significant fall`, ja: `${down} 点で有意に低下しています` };
  return { en: 'no station’s trend is significant', ja: '有意な観測点はありません' };
}

export function trendFinding({ params, unit, stations, summary }: ResultOf<'trend'>): Text {
  const [name, season] = [VARIABLES[params.variable].symbol, SEASON_NAMES[params.season]];
  const symbol = params.season === 'all' ? name : { en: `${season.en} ${name.en}`, ja: `${name.ja}（${season.ja}）` };
  const [from, to] = [params.from, params.to].map((date) => date?.slice(0, 4));
  const opening = {
    en: `From ${from} to ${to}, ${symbol.en} changed by`,
    ja: `${from}〜${to}年の${symbol.ja}の変化は`,
  };
  if (stations.length === 1) {
    const [only] = stations;
    const [value, place] = [withError(only.trendPerYear, only.sigma), stationName(only)];
    return {
      en: `${opening.en} ${value}\u00a0${unit} at ${place.en}, which is ${only.significant ? '' : 'not '}significant.`,
      ja: `${opening.ja} ${place.ja} で ${value} ${unitText(unit).ja}で、${only.significant ? '有意です' : '有意ではありません'}。`,
    };
  }
  const mean = withError(summary.areaMean, summary.areaMeanSigma);
  const clause = significanceClause(summary.significantPositive, summary.significantNegative);
  return {
    en: `${opening.en} ${mean}\u00a0${unit} over the area of ${count(stations.length)} stations; ${clause.en}.`,
    ja: `${opening.ja} ${count(stations.length)} 点の面積平均で ${mean} ${unitText(unit).ja}、${clause.ja}。`,
  };
}

export const TREND_METHOD: Text[] = [
  {
    en: 'Each station’s daily values are fitted by least squares with a constant, annual and semi-annual waves, and a straight line. The map shows the line’s slope. A station needs data on the chosen share of the window’s days, spanning three years.',
    ja: '各観測点の日値に、定数・年周・半年周・直線を最小二乗法で当てはめ、直線の傾きを地図に示します。期間内の取得率が指定以上で、データが3年以上にわたる観測点が対象です。',
  },
  {
    en: 'The standard method weights days equally and sizes equipment steps from differences between neighbours. Its error allows for correlated noise, gaps and the steps’ own errors.',
    ja: '標準手法は各日を等しく重み付けし、機器交換によるステップを近傍点との差から推定します。誤差には、雑音の時間相関、欠測、ステップの推定誤差を含みます。',
  },
  {
    en: 'The classic method follows K. Yoshida’s thesis: days are weighted by 1/sd², steps are fitted with the trend, and the error assumes white noise, which makes it too small.',
    ja: '従来法は K. Yoshida の学位論文に従います。各日を 1/sd² で重み付けし、ステップをトレンドと同時に推定します。誤差は白色雑音を仮定するため過小になります。',
  },
  {
    en: 'A filled dot is significant with the false discovery rate held at 0.05 over the whole network. The area mean weighs each station by the area that it stands for, and its error comes from the area’s own monthly series. The spread across stations is no error, because neighbours share their weather.',
    ja: '塗りつぶした点は、観測網全体で偽発見率を 0.05 に抑えた検定で有意な観測点です。面積平均は各観測点を受け持つ面積で重み付けし、誤差はその月平均の時系列から求めます。近くの観測点は同じ気象の影響を受けるため、観測点間のばらつきは平均の誤差ではありません。',
  },
];
