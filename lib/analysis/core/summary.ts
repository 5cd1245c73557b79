import { mean, median, type OrMissing, round, spread } from '@/lib/numeric/statistics';

export interface NetworkSummary {
  stations: number;
  mean: OrMissing;
  median: OrMissing;
  /** The standard deviation across stations. They share their weather, so it is no error of the mean. */
  spread: OrMissing;
}

export function summarise(values: readonly number[]): NetworkSummary {
  return {
    stations: values.length,
    mean: round(mean(values), 6),
    median: round(median(values), 6),
    spread: round(spread(values), 6),
  };
}
