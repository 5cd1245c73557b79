import { ANOMALY_METHOD } from '@/components/ui/climate/climate-text';
import { count, decimalsFor, signed } from '@/components/ui/language/numbers';
import type { EnsoPhase } from '@/lib/analysis/climate/indices';
import type { ResidualYear } from '@/lib/analysis/climate/residual';
import type { Json } from '@/lib/analysis/core/analysis';
import type { ResultOf } from '@/lib/analysis/registry';
import type { Text } from '@/lib/messages/text';
import type { Season } from '@/lib/numeric/days';
import { VARIABLES } from '@/lib/variables/variables';

type Residuals = ResultOf<'residual'>;

export const PHASE_NAMES: Record<EnsoPhase, Text> = {
  'el-nino': { en: 'El Niño', ja: 'エルニーニョ' },
  'la-nina': { en: 'La Niña', ja: 'ラニーニャ' },
  neutral: { en: 'Neutral', ja: '平常' },
};

export const EVENTS = ['el-nino', 'la-nina'] as const;

/** The event that marks a year, if any. */
export const eventOf = ({ phase }: Json<ResidualYear>): Text | null =>
  phase && phase !== 'neutral' ? PHASE_NAMES[phase] : null;

const INVENTED: Text = {
  en: 'The index is simulated too: these are not the real El Niño and La Niña years.',
  ja: '指数も模擬データです。実際のエルニーニョ・ラニーニャの年とは異なります。',
};

export const eventNotes = ({ simulated, summary }: Residuals): Text[] =>
  simulated && summary.ensoIndex ? [INVENTED] : [];

/** By its months, which mean the same in both hemispheres. */
export function seasonOfYearText(season: Season, year: number): Text {
  return {
    DJF: { en: `Dec ${year - 1}–Feb ${year}`, ja: `${year - 1}年12月〜${year}年2月` },
    MAM: { en: `Mar–May ${year}`, ja: `${year}年3〜5月` },
    JJA: { en: `Jun–Aug ${year}`, ja: `${year}年6〜8月` },
    SON: { en: `Sep–Nov ${year}`, ja: `${year}年9〜11月` },
    all: { en: `${year}`, ja: `${year}年` },
  }[season];
}

/** The years with at least half of the fullest year's stations: the others' means are not the network's. */
export function fullYears({ years }: Residuals): Json<ResidualYear>[] {
  const most = Math.max(...years.map(({ stations }) => stations));
  return years.filter(({ stations }) => stations >= most / 2);
}

const decimalsOf = ({ years }: Residuals): number =>
  decimalsFor(Math.max(...years.map(({ mean }) => Math.abs(mean ?? 0))));

export function yearFinding(result: Residuals, shown: Json<ResidualYear>): Text {
  const { params, unit, summary } = result;
  const when = seasonOfYearText(params.season, shown.year);
  if (shown.stations === 0) {
    return {
      en: `No station has ${summary.minDays} days of data in ${when.en}.`,
      ja: `${when.ja}に ${summary.minDays} 日以上のデータがある観測点はありません。`,
    };
  }
  const name = VARIABLES[params.variable].symbol;
  const size = `${signed(shown.mean, decimalsOf(result))}\u00a0${unit}`;
  const at = result.years.indexOf(shown);
  const above = count(result.stations.filter(({ residualByYear }) => (residualByYear[at] ?? 0) > 0).length);
  const event = eventOf(shown);
  const all = count(shown.stations);
  return {
    en: `In ${when.en}${event ? `, during ${event.en}` : ''}, ${name.en} was above normal at ${above} of ${all} stations; the mean anomaly was ${size}.`,
    ja: `${when.ja}${event ? `（${event.ja}）` : ''}の${name.ja}は ${all} 点中 ${above} 点で平年を上回り、偏差の平均は ${size} でした。`,
  };
}

export function allYearsFinding(result: Residuals): Text | null {
  const { params, unit } = result;
  const ranked = fullYears(result).sort((a, b) => (a.mean ?? 0) - (b.mean ?? 0));
  if (ranked.length < 2) return null;
  const name = VARIABLES[params.variable].symbol;
  const [low, high] = [ranked[0], ranked[ranked.length - 1]].map(({ year, mean }) => ({
    when: seasonOfYearText(params.season, year),
    size: `${signed(mean, decimalsOf(result))}\u00a0${unit}`,
  }));
  return {
    en: `The network’s ${name.en} was highest in ${high.when.en} (${high.size}) and lowest in ${low.when.en} (${low.size}).`,
    ja: `観測網の${name.ja}が最も高いのは${high.when.ja}（${high.size}）、最も低いのは${low.when.ja}（${low.size}）です。`,
  };
}

export const RESIDUAL_METHOD: Text[] = [
  ANOMALY_METHOD,
  {
    en: 'The residual is the mean anomaly of one season, from 45 days or more (180 for a whole year). December to February belongs to the year of its January. In the standard method, a station that starts late or ends early is tied to the window’s baseline through its neighbours. All years share one colour scale.',
    ja: '残差は 1 季節の偏差の平均で、45 日以上（通年は 180 日以上）のデータから求めます。12〜2 月は 1 月の属する年で呼びます。標準手法では、観測期間の短い観測点の基準を、近傍点を使って期間全体の平均にそろえます。色の尺度はすべての年で共通です。',
  },
  {
    en: 'El Niño and La Niña follow JMA’s rule: the index’s five-month running mean stays 0.5 K or more from zero for six months. A season is marked if most of its months lie in an event. The rule is applied to this dataset’s index, so the marks can differ from an agency’s own list.',
    ja: 'エルニーニョとラニーニャは気象庁の基準（指数の 5 か月移動平均が 6 か月以上続けて +0.5 K 以上または −0.5 K 以下）によります。季節の過半が現象の期間に入れば印を付けます。このデータセットの指数に基準を当てはめるため、公式の発生期間と異なることがあります。',
  },
];
