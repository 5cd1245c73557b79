import {
  arrowField,
  type ArrowChoices,
  arrowStyle,
  colorKey,
  isKnown,
  referenceKey,
  THINNING_NOTE,
} from '@/components/arrows/arrow-field';
import type { Shown } from '@/components/arrows/shown';
import { ARROW_KINDS, arrowColumns, arrowText, asApplied } from '@/components/arrows/words';
import { fixed, percent } from '@/components/language/numbers';
import { settingsText } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import type { BudgetStation } from '@/lib/analysis/gradient-budget';
import type { ResultOf } from '@/lib/analysis/table';
import { BUDGET_PARTS, type BudgetPart } from '@/lib/common/gradients';
import type { Text } from '@/lib/common/text';

export type Budget = ResultOf<'gradient-budget'>;

export const scaleHeightText = ({ params }: Budget): Text => ({
  en: `scale height ${params.scaleHeightKm} km`,
  ja: `スケールハイト ${params.scaleHeightKm} km`,
});

function findingOf({ summary }: Budget): Text | null {
  if (isKnown(summary.unexplained)) {
    const [left, all] = [summary.unexplained.rmsMm, summary.observed.rmsMm].map((mm) => fixed(mm, 2));
    const share = percent(summary.explainedFraction);
    return summary.explainedFraction > 0
      ? {
          en: `Dry air, water vapour and the geoid account for ${share} of the gradient’s mean square: ${left} mm of ${all} mm rms is unexplained.`,
          ja: `乾燥・湿潤・ジオイドの 3 成分で勾配の二乗平均の ${share} を説明でき、RMS ${all} mm のうち ${left} mm が残ります。`,
        }
      : {
          en: `The three parts do not explain the gradient: ${left} mm rms is left, against ${all} mm observed.`,
          ja: `3 成分では勾配を説明できません。観測値の RMS ${all} mm に対し、残差は ${left} mm です。`,
        };
  }
  const part = (['wet', 'dry'] as const).find((name) => isKnown(summary[name]));
  if (!part) return null;
  const [{ label }, arrow] = [ARROW_KINDS[part], arrowText(summary[part])];
  return {
    en: `The ${part} part averages ${arrow.en}; the budget lacks an input, and cannot be closed.`,
    ja: `${label.ja}の平均は${arrow.ja} です。入力が不足しているため、残差は求められません。`,
  };
}

export function budgetArrows(result: Budget, parts: readonly BudgetPart[], choices: ArrowChoices): Shown {
  const { stations, summary, params } = result;
  const known = BUDGET_PARTS.filter((part) => stations.some((station) => isKnown(station[part])));
  const shown = known.filter((part) => parts.includes(part));
  // The scale is that of the largest part, on or off, so that a switch never changes the other arrows.
  const largest = known.reduce((a, b) => (summary[b].rmsMm > summary[a].rmsMm ? b : a), known[0]);
  const style = arrowStyle(
    stations.map((station) => station[largest]),
    choices,
  );
  const sets = shown.toReversed().map((part) => ({
    arrow: (station: BudgetStation) => station[part],
    color: ARROW_KINDS[part].color,
  }));
  return {
    map: {
      name: ['gradient-budget', params.season, params.from, params.to],
      title: { en: 'Parts of the mean delay gradient', ja: '平均大気遅延勾配の内訳' },
      subtitle: dotted(settingsText(asApplied(params)), scaleHeightText(result), summary.model),
      source: result,
      legend: [
        referenceKey(style, ARROW_KINDS.observed.color),
        ...shown.map((part) => colorKey(ARROW_KINDS[part].label, ARROW_KINDS[part].color)),
      ],
      notes: [THINNING_NOTE],
      stations,
      columns: known.flatMap((part) =>
        arrowColumns((station: BudgetStation) => station[part], ARROW_KINDS[part].label, !shown.includes(part)),
      ),
      panes: [{ scene: arrowField(stations, sets, style) }],
    },
    finding: findingOf(result),
    facts: known.map((part) => ({
      label: ARROW_KINDS[part].label,
      value: arrowText(summary[part]),
      note: { en: `rms ${fixed(summary[part].rmsMm, 2)} mm`, ja: `RMS ${fixed(summary[part].rmsMm, 2)} mm` },
    })),
  };
}
