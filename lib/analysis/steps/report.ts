import type { Variable } from '@/lib/common/vocabulary';
import { isoDate } from '@/lib/numeric/days';
import { round } from '@/lib/numeric/statistics';
import type { Window } from '../selection/window';
import { stepEffect } from '../vapour/trend-fit';
import { isWithin } from './network-steps';
import type { StationSteps, Step } from './step';

export interface StepReport extends Pick<Step, 'documented' | 'applied' | 'basis' | 'description'> {
  date: string;
  /** Of ZTD, whatever the variable. */
  sizeMm: number;
  sigmaMm: number;
  /** The size in the variable's unit. For PWV it is that at 15 °C. */
  effect: number;
}

export function reportSteps({ steps }: StationSteps, window: Window, variable: Variable): StepReport[] {
  return steps
    .filter((step) => step.day === window.fromDay || isWithin(step, window))
    .map(({ day, size, sigma, ...rest }) => ({
      date: isoDate(day),
      sizeMm: round(size, 3),
      sigmaMm: round(sigma, 3),
      effect: round(size * stepEffect(variable), 3),
      ...rest,
    }));
}
