import { ANOMALY_METHOD } from '@/components/ui/climate/climate-text';
import { count, percent } from '@/components/ui/language/numbers';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import { VARIABLES } from '@/lib/variables/variables';

export function eofFinding({ modes, stations, params }: ResultOf<'eof'>, at: number): Text {
  const { varianceFraction, separated } = modes[at];
  const name = VARIABLES[params.variable].symbol;
  const share = percent(varianceFraction, 1);
  const positive = stations.filter(({ loadings }) => loadings[at] > 0).length;
  const opposed = Math.min(positive, stations.length - positive);
  const shape =
    opposed === 0
      ? { en: 'with all stations moving together', ja: '全点が同じ符号で変動します' }
      : {
          en: `with ${count(opposed)} of ${count(stations.length)} stations moving against the rest`,
          ja: `${count(stations.length)} 点中 ${count(opposed)} 点が他と逆の符号で変動します`,
        };
  const ending = separated
    ? { en: `, ${shape.en}`, ja: `、${shape.ja}` }
    : {
        en: ', but by North’s rule it may be mixed with a neighbouring mode',
        ja: 'ますが、North の基準では隣のモードと分離できません',
      };
  return {
    en: `Mode ${at + 1} explains ${share} of the variance of daily ${name.en} anomalies${ending.en}.`,
    ja: `第 ${at + 1} モードは${name.ja}の日偏差の分散の ${share} を説明し${ending.ja}。`,
  };
}

export const EOF_METHOD: Text[] = [
  ANOMALY_METHOD,
  {
    en: 'The patterns are the eigenvectors of the anomalies’ covariance, taken over the days that each pair of stations shares. Each has unit length and a positive sum. Stations count equally, so densely covered regions weigh more.',
    ja: '空間パターンは、観測点の各組に共通する日から求めた偏差の共分散行列の固有ベクトルです。長さは 1、総和は正にそろえます。観測点の重みは等しいため、点が密な地域ほど強く効きます。',
  },
  {
    en: 'The time function is each day’s projection on the pattern; a station without data that day takes the value that the others make most likely. A loading times the time function is the mode’s part of that station’s anomaly.',
    ja: '時間関数は各日の偏差をパターンに射影したものです。欠測の観測点には、他の点から見て最も確からしい値を与えます。固有ベクトルの成分と時間関数の積が、その観測点の偏差のうちこのモードが担う部分です。',
  },
  {
    en: 'The error bars are the sampling errors of North et al. (1982), for the effective number of days. A mode that lies nearer than this to a neighbour may be a mixture of the two. The correlation with an index is that of monthly means.',
    ja: '誤差棒は North et al. (1982) の標本誤差で、有効日数から求めます。隣のモードとの差がこれより小さいモードは、両者が混ざっている可能性があります。指数との相関は月平均値によります。',
  },
];
