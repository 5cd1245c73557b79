import { extent } from 'd3-array';
import { ANOMALY_METHOD } from '@/components/ui/climate/climate-text';
import { count, fixed, percent, signed } from '@/components/ui/language/numbers';
import type { JointSummary } from '@/lib/analysis/climate/joint-regression';
import type { Json } from '@/lib/analysis/core/analysis';
import type { ResultOf } from '@/lib/analysis/registry';
import { indexLabel } from '@/lib/atmosphere/climate-indices';
import type { Text } from '@/lib/messages/text';
import { VARIABLES } from '@/lib/variables/variables';

type Correlations = ResultOf<'correlation'>;

export function lagText(lag: number): Text {
  const months = Math.abs(lag);
  const span = months === 1 ? '1 month' : `${months} months`;
  if (lag === 0) return { en: 'same month', ja: '同じ月' };
  return lag > 0
    ? { en: `index leads by ${span}`, ja: `指数が ${months} か月先行` }
    : { en: `index follows by ${span}`, ja: `指数が ${months} か月遅れ` };
}

export function correlationFinding({ params, summary, stations }: Correlations): Text {
  const name = VARIABLES[params.variable].symbol;
  const index = indexLabel(params.index);
  const [all, up, down] = [summary.stations, summary.significantPositive, summary.significantNegative].map(count);
  const [low, high] = extent(stations, ({ r }) => r).map((r) => signed(r, 2));
  const months = fixed(summary.medianEffectiveMonths, 0);
  const verdict =
    summary.significant === 0
      ? {
          en: `with about ${months} effective months, none is significant`,
          ja: `有効月数は約 ${months} で、有意な点はありません`,
        }
      : {
          en: `it is significantly positive at ${up} and negative at ${down}`,
          ja: `有意に正が ${up} 点、負が ${down} 点です`,
        };
  return {
    en: `The correlation of ${name.en} with ${index} runs from ${low} to ${high} over ${all} stations; ${verdict.en}.`,
    ja: `${name.ja}と ${index} の相関係数は ${all} 点で ${low}〜${high}。${verdict.ja}。`,
  };
}

export function jointFinding({ params }: Correlations, { ensoIndex, enso, pdo }: Json<JointSummary>): Text {
  const name = VARIABLES[params.variable].symbol;
  const [first, second] = [enso, pdo].map(({ meanShare }) => percent(meanShare, 1));
  const index = indexLabel(ensoIndex);
  return {
    en: `Fitted together, ${index} explains ${first} and PDO ${second} of the variance of monthly ${name.en} anomalies at the average station.`,
    ja: `同時に回帰すると、${name.ja}の月平均偏差の分散のうち、観測点の平均で ${index} が ${first}、PDO が ${second} を説明します。`,
  };
}

export const CORRELATION_METHOD: Text[] = [
  ANOMALY_METHOD,
  {
    en: 'Anomalies are averaged by month, from 15 days or more, and correlated with the index over the season’s months. The season is that of the anomalies; with a positive lag they are paired with the index of that many months before.',
    ja: '偏差を月ごとに平均し（15 日以上）、その季節の月について指数との相関を求めます。季節は偏差の側のもので、ラグが正なら、その月数だけ前の指数と組み合わせます。',
  },
  {
    en: 'Neighbouring months are alike, so each test uses the effective sample size (Bartlett). Filled stations are significant at a false discovery rate of 5% over the whole network. That does not allow for trying many lags, seasons and indices.',
    ja: '隣り合う月は似ているため、検定には有効標本数（Bartlett）を使います。塗りつぶした点は、観測網全体で偽発見率 5% として有意なものです。多くのラグ・季節・指数を試すことによる多重性は考慮していません。',
  },
  {
    en: 'ENSO and the PDO are correlated, so one can borrow the other’s effect. The joint regression fits both at once: each map shows the change for one unit of an index with the other held fixed. Variance that they explain in common is split evenly between their shares.',
    ja: 'ENSO と PDO には相関があり、一方の影響が他方に見かけ上現れます。重回帰では両者を同時に当てはめ、他方を固定したときの指数 1 あたりの変化を示します。両者が共通に説明する分散は、寄与率に半分ずつ割り振ります。',
  },
];
