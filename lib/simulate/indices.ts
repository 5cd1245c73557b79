import type { IndexRecord } from '@/lib/formats/core/records';
import { dayOf, DAYS_PER_YEAR } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { type SimulationOptions, STREAM } from './options';
import { rounded } from './sites';

export const FIRST_YEAR = 1996;
export const FIRST_DAY = dayOf(FIRST_YEAR, 1, 1);

/** Months before the record and after it: for lagged correlations, and to interpolate its first and last days. */
const MARGIN_MONTHS = 24;

/** Each index is a cycle whose phase wanders, plus red noise. None follows the real index of its name. */
const RECIPES = {
  pdo: { periodYears: 12, wander: 0.02, cycle: 1.1, noise: 0.55, memory: 0.75 },
  nino3: { periodYears: 3.7, wander: 0.12, cycle: 1.1, noise: 0.4, memory: 0.85 },
  ao: { periodYears: 1, wander: 0, cycle: 0, noise: 1, memory: 0.3 },
};

export type Indices = Record<keyof typeof RECIPES, number[]>;

export function simulateIndices({ seed, years }: SimulationOptions): Indices {
  const monthly = ({ periodYears, wander, cycle, noise, memory }: typeof RECIPES.pdo, stream: number): number[] => {
    const random = new Random(seed, STREAM.indices, stream);
    let phase = random.uniform(0, 2 * Math.PI);
    let red = random.normal();
    return Array.from({ length: 12 * years + 2 * MARGIN_MONTHS }, () => {
      phase += (2 * Math.PI) / (12 * periodYears) + wander * random.normal();
      red = memory * red + Math.sqrt(1 - memory ** 2) * random.normal();
      return rounded(cycle * Math.sin(phase) + noise * red, 2);
    });
  };
  return { pdo: monthly(RECIPES.pdo, 0), nino3: monthly(RECIPES.nino3, 1), ao: monthly(RECIPES.ao, 2) };
}

/** Linear between the middles of months. */
export function indexOnDay(monthly: number[], day: number): number {
  const position = MARGIN_MONTHS + ((day + 0.5 - FIRST_DAY) * 12) / DAYS_PER_YEAR - 0.5;
  const before = Math.floor(position);
  return monthly[before] + (position - before) * (monthly[before + 1] - monthly[before]);
}

export function indexRecords(indices: Indices): IndexRecord[] {
  return Object.entries(indices).flatMap(([index, monthly]) =>
    monthly.map((value, i) => {
      const year = FIRST_YEAR + Math.floor((i - MARGIN_MONTHS) / 12);
      return { index, year, month: (i % 12) + 1, value };
    }),
  );
}
