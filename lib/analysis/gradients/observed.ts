import type { Season } from '@/lib/common/vocabulary';
import type { Text } from '@/lib/common/text';
import type { DayAxis, Network } from '@/lib/network/network';
import { correlatedMean, type MonthRun } from '@/lib/numeric/correlated-mean';
import { civilDate, dayOf } from '@/lib/numeric/days';
import { countPresent, round } from '@/lib/numeric/statistics';
import type { Exclusion } from '../analysis';
import { selectStations } from '../selection/coverage';
import { seasonRuns, type Window } from '../selection/window';
import { stepWarnings } from '../steps/network-steps';
import { type StationSteps, stepVariance } from '../steps/step';
import { type Arrow, ARROW_DECIMALS, roundArrow } from './arrow';
import { byComponent, type Components, levelledGradients } from './levelled';
import type { GradientParams } from './params';
import { directionWarnings, provenanceWarnings } from './warnings';

export interface MeanGradient extends Arrow {
  days: number;
  /** Errors of the mean: they allow for correlated days, and hold those of the steps that were removed. */
  northSigmaMm: number;
  eastSigmaMm: number;
  /** How many steps were removed from days of the window. */
  stepsRemoved: number;
}

export interface ObservedGradients {
  window: Window;
  /** Rows of the network's stations, and the mean of each. */
  rows: number[];
  means: MeanGradient[];
  excluded: Exclusion[];
  warnings: Text[];
}

/** The season's calendar months, as positions on the axis. */
export function monthRuns(axis: DayAxis, season: Season): MonthRun[] {
  return seasonRuns(axis, season).flatMap(({ firstDay, dayCount, year }) => {
    const runs: MonthRun[] = [];
    for (let day = firstDay; day < firstDay + dayCount;) {
      const date = civilDate(day);
      const next = Math.min(firstDay + dayCount, dayOf(date.year, date.month + 1, 1));
      runs.push({ start: day - axis.firstDay, end: next - axis.firstDay, month: date.month - 1, year });
      day = next;
    }
    return runs;
  });
}

/** `days` are already levelled, and lie on `axis`. A step's error counts by the share of the days that it moved. */
export function meanGradient(
  days: Components<Float32Array>,
  axis: DayAxis,
  runs: readonly MonthRun[],
  steps: Components<StationSteps>,
): MeanGradient {
  const means = byComponent((component) => correlatedMean(days[component], runs));
  const moved = new Map<number, number>();
  const shareMoved = ({ day }: { day: number }): number => {
    if (!moved.has(day)) {
      const at = day - axis.firstDay;
      const before = runs.filter(({ start }) => start < at);
      moved.set(
        day,
        before.reduce((sum, run) => sum + countPresent(days.northMm.subarray(run.start, Math.min(run.end, at))), 0),
      );
    }
    return moved.get(day)! / means.northMm.days;
  };
  const sigmaMm = (component: keyof Arrow): number =>
    round(Math.sqrt(means[component].sigma ** 2 + stepVariance(steps[component], shareMoved)), ARROW_DECIMALS);
  return {
    ...roundArrow(byComponent((component) => means[component].mean)),
    days: means.northMm.days,
    northSigmaMm: sigmaMm('northMm'),
    eastSigmaMm: sigmaMm('eastMm'),
    stepsRemoved: steps.northMm.steps.filter((step) => step.applied && shareMoved(step) > 0).length,
  };
}

/** The mean gradient of each station that has enough days. There is no rule of three years: one month will do. */
export function observedGradients(network: Network, params: GradientParams): ObservedGradients {
  const { from, to, season, method, steps, minCoverage } = params;
  return network.memo(`mean-gradients:${[from, to, season, method, steps, minCoverage]}`, () => {
    const gradients = levelledGradients(network, params);
    const { window, axis, rows, excluded } = selectStations(gradients.candidates, params);
    const runs = monthRuns(axis, season);
    const read = gradients.reader(axis);
    const means = rows.map((row) => meanGradient(read(row), axis, runs, gradients.steps(row)));
    const arrows = means.map((mean, i) => ({ ...mean, lat: network.stations[rows[i]].lat }));
    const warnings = [
      ...stepWarnings(
        rows.map((row) => gradients.steps(row).northMm),
        window,
        method,
      ),
      ...provenanceWarnings(network.provenance),
      ...directionWarnings(arrows, network.provenance),
    ];
    return { window, rows, means, excluded, warnings };
  });
}
