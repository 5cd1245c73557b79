import type { Text } from '@/lib/common/text';
import type { Method, Variable } from '@/lib/common/vocabulary';
import { isoDate } from '@/lib/numeric/days';
import type { Window } from '../selection/window';
import { stepWarnings } from '../steps/network-steps';
import type { DailySeries } from '../vapour/trend-fit';

/** Noise takes a dry day a little below zero, but not this far. */
const IMPOSSIBLE_PWV_MM = -3;

function impossibleDays({ values, firstDay }: DailySeries): Text[] {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < IMPOSSIBLE_PWV_MM) count++;
  if (count === 0) return [];
  const first = isoDate(firstDay + values.findIndex((value) => value < IMPOSSIBLE_PWV_MM));
  const limit = `−${-IMPOSSIBLE_PWV_MM} mm`;
  return [
    {
      en: `Days with PWV below ${limit} (${count}, first on ${first}) have a wrong delay, pressure or height. They are kept.`,
      ja: `可降水量が ${limit} 未満の日（${count} 日、最初は ${first}）は、遅延・気圧・高さのいずれかが誤っています。除外はしていません。`,
    },
  ];
}

export function seriesWarnings(
  series: DailySeries,
  window: Window,
  params: { variable: Variable; method: Method },
): Text[] {
  return [
    ...stepWarnings([series.steps], window, params.method),
    ...(params.variable === 'pwv' ? impossibleDays(series) : []),
  ];
}
