import { ANOMALY_METHOD } from '@/components/ui/climate/climate-text';
import { fixed } from '@/components/ui/language/numbers';
import type { MonthlyCubic } from '@/lib/analysis/climate/monthly-cubic';
import type { Json } from '@/lib/analysis/core/analysis';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import { VARIABLES } from '@/lib/variables/variables';

/** Its turning points in their order in time, or null if it has none. */
function turns({ maximumYear, minimumYear }: Json<MonthlyCubic>): Text | null {
  const points = [
    { year: maximumYear, en: 'a maximum', ja: '極大' },
    { year: minimumYear, en: 'a minimum', ja: '極小' },
  ];
  const held = points
    .flatMap(({ year, ...point }) => (year === null ? [] : { ...point, year }))
    .sort((a, b) => a.year - b.year);
  if (held.length === 0) return null;
  return {
    en: held.map(({ year, en }) => `${en} at ${fixed(year, 1)}`).join(' and '),
    ja: held.map(({ year, ja }) => `${fixed(year, 1)} 年に${ja}`).join('、'),
  };
}

export function cubicFinding({ network, summary, params }: ResultOf<'cubic'>): Text | null {
  const degree = summary.bestDegree;
  if (!network || degree === null) return null;
  const { en, ja } = VARIABLES[params.variable].symbol;
  const points = turns(network);

  const verdict =
    degree >= 3
      ? { en: `and BIC picks degree ${degree}`, ja: `。BIC が選ぶ次数は ${degree} です` }
      : { en: `but BIC picks only degree ${degree}`, ja: `が、BIC が選ぶ次数は ${degree} です` };
  return {
    en: `A cubic through the network’s ${en} has ${points?.en ?? 'no turning point'}, ${verdict.en}.`,
    ja: `観測網の${ja}に当てはめた 3 次式${points ? `は ${points.ja}となります` : 'に極値はありません'}${verdict.ja}。`,
  };
}

export const CUBIC_METHOD: Text[] = [
  {
    en: 'Each station’s daily series is fitted with annual and semi-annual waves and a polynomial of degree 0 to 5. The map shows the coefficient of t³ at degree 3, with t in years. Where it is positive, the series rises, falls and rises again, if it turns at all.',
    ja: '各観測点の日値に、年周・半年周成分と 0〜5 次の多項式を当てはめます。地図は 3 次式の t³ の係数（t は年）です。係数が正なら、極値がある場合は増加・減少・増加の順に変化します。',
  },
  {
    en: 'A higher degree always lowers the RMS. The Bayesian information criterion (BIC) asks whether it falls by more than chance would give, counting correlated days as fewer independent ones. For the network it takes the stations’ pooled RMS and one typical station’s sample size, since stations share their weather.',
    ja: '次数を上げれば RMS は必ず下がります。ベイズ情報量規準（BIC）は、時間相関を考慮した有効標本数を用いて、その低下が偶然を超えるかを判定します。観測点どうしは天気を共有するため、観測網全体には全点の RMS と代表的な 1 点の有効標本数を使います。',
  },
  {
    en: 'The network’s turning points are those of a cubic through its monthly anomaly. The PDO index, with its sign reversed, gets the same fit over the same months. Turning points move with the window, and a match is no proof of a cause.',
    ja: '観測網の極値は、月平均偏差に当てはめた 3 次式のものです。符号を反転した PDO 指数にも、同じ期間で同じ当てはめを行います。極値の時期は期間の取り方で変わり、一致しても因果関係の証明にはなりません。',
  },
  ANOMALY_METHOD,
];
