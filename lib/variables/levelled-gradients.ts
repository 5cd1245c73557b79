import type { Arrow } from '@/lib/atmosphere/gradient-arrow';
import { missingInput } from '@/lib/messages/errors';
import type { Text } from '@/lib/messages/text';
import type { DayAxis, Network } from '@/lib/network/network';
import { seasonReader } from '@/lib/network/window';
import type { Season } from '@/lib/numeric/days';
import { columnSteps, type StepChoice } from './network-steps';
import { removeSteps, type StationSteps } from './steps';
import type { Candidates } from './variable-field';

export type Components<T> = Record<keyof Arrow, T>;

export const byComponent = <T>(make: (component: keyof Arrow) => T): Components<T> => ({
  northMm: make('northMm'),
  eastMm: make('eastMm'),
});

export const NO_GRADIENTS: Text = {
  en: 'This dataset has no delay gradients. Import TRP or SINEX_TRO files that hold them, or a delay table with the columns gradient_north_mm and gradient_east_mm.',
  ja: 'このデータセットには大気遅延勾配がありません。勾配を含む TRP・SINEX_TRO ファイル、または gradient_north_mm と gradient_east_mm の列を持つ遅延表を取り込んでください。',
};

export interface LevelledGradients {
  candidates: Candidates;
  steps(row: number): Components<StationSteps>;
  /** Gives a function that reads a row without its steps, NaN outside the season; valid until its next call. */
  reader(axis: DayAxis, season?: Season): (row: number) => Components<Float32Array>;
}

/** Daily gradients, levelled to each station's latest antenna row by row: a corrected copy of both fields is 110 MB. */
export function levelledGradients(network: Network, choice: StepChoice): LevelledGradients {
  if (!network.has('northMm') || !network.has('eastMm')) throw missingInput('gradients', NO_GRADIENTS);
  const fields = byComponent((component) => network.daily(component));
  const steps = byComponent((component) => columnSteps(network, component, choice));
  return {
    candidates: { stations: network.stations, field: fields.northMm },
    steps: (row) => byComponent((component) => steps[component][row]),
    reader(axis, season = 'all') {
      const readers = byComponent((component) => seasonReader(fields[component], axis, season));
      const scratch = byComponent(() => new Float32Array(axis.dayCount));
      return (row) =>
        byComponent((component) => {
          const [values, own] = [readers[component](row), steps[component][row]];
          if (!own.steps.some(({ applied, day }) => applied && day > axis.firstDay)) return values;
          scratch[component].set(values);
          removeSteps(scratch[component], axis.firstDay, own);
          return scratch[component];
        });
    },
  };
}
