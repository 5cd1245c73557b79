import { mean, median, round, spread } from '@/lib/numeric/statistics';

export interface NetworkSummary {
  stations: number;
  mean: number;
  median: number;
  /** The standard deviation across stations. They share their weather, so it is no error of the mean. */
  spread: number;
}

export function summarise(values: readonly number[]): NetworkSummary {
  return {
    stations: values.length,
    mean: round(mean(values), 6),
    median: round(median(values), 6),
    spread: round(spread(values), 6),
  };
}
