import type { Season } from '@/lib/common/vocabulary';
import type { DayAxis } from '@/lib/network/network';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { mean } from '@/lib/numeric/statistics';
import type { Candidates, Selection } from '../selection/coverage';
import { rowOn, seasonRuns } from '../selection/window';
import type { Sample } from './local-slope';

const NEIGHBOURS = 8;
const REACH_KM = 300;
/** Of the station's own days. */
const SMALLEST_OVERLAP = 0.8;

function meanDifference({ field }: Candidates, row: number, other: number, runs: DayAxis[]): [number, number] {
  let [sum, days] = [0, 0];
  for (const run of runs) {
    const [a, b] = [rowOn(field, row, run), rowOn(field, other, run)];
    for (let i = 0; i < a.length; i++) {
      const difference = a[i] - b[i];
      if (difference !== difference) continue;
      sum += difference;
      days++;
    }
  }
  return [sum / days, days];
}

/**
 * Means that can be compared between neighbours. A gap in one wet summer would pass for a slope, so a station that lacks
 * days takes the mean of its best-covered neighbour, plus their mean difference on the days that they share.
 */
export function periodMeans(candidates: Candidates, { rows, days, axis, read }: Selection, season: Season): Sample[] {
  const places = rows.map((row) => candidates.stations[row]);
  const nearest = nearestFinder(places);
  const runs = seasonRuns(axis, season);
  const samples = places.map((station) => ({ station, value: NaN }));
  // Best covered first, so that a reference is done before it is needed.
  for (const i of [...rows.keys()].sort((a, b) => days[b] - days[a])) {
    const [best] = nearest(places[i], NEIGHBOURS)
      .filter(({ index, distanceKm }) => days[index] > days[i] && distanceKm <= REACH_KM)
      .sort((a, b) => days[b.index] - days[a.index]);
    const [difference, shared] = best ? meanDifference(candidates, rows[i], rows[best.index], runs) : [NaN, 0];
    samples[i].value =
      shared >= SMALLEST_OVERLAP * days[i] ? samples[best.index].value + difference : mean(read(rows[i]));
  }
  return samples;
}
