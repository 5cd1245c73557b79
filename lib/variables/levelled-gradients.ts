import type { Arrow } from '@/lib/atmosphere/gradient-arrow';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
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

export interface LevelledGradients {
  candidates: Candidates;
  steps(row: number): Components<StationSteps>;
  /** Gives a function that reads a row without its steps, NaN outside the season; valid until its next call. */
  reader(axis: DayAxis, season?: Season): (row: number) => Components<Float32Array>;
}

/** Daily gradients, levelled to each station's latest antenna row by row: a corrected copy of both fields is 110 MB. */
export function levelledGradients(network: Network, choice: StepChoice): LevelledGradients {
  if (!network.has('northMm') || !network.has('eastMm'))
    throw new UserError('missing-gradients', message('needs-gradients'));
  const fields = byComponent((component) => network.daily(component));
  const steps = byComponent((component) => columnSteps(network, component, choice));
  return {
    candidates: { stations: network.stations, field: fields.northMm, excluded: network.excluded },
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
