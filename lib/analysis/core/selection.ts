import { because, type Exclusion, type Reason } from '@/lib/messages/exclusions';
import type { Message } from '@/lib/messages/message';
import type { DayAxis } from '@/lib/network/network';
import { clipAxis, resolveWindow, seasonReader, seasonRuns, type Window } from '@/lib/network/window';
import { DAYS_PER_YEAR, type Season } from '@/lib/numeric/days';
import { presentRange, spansModel } from '@/lib/numeric/seasonal-sums';
import { countPresent } from '@/lib/numeric/statistics';
import type { Candidates } from '@/lib/variables/variable-field';
import { checkpoint } from './checkpoint';

export interface Criteria {
  from?: string;
  to?: string;
  season?: Season;
  minCoverage: number;
  /** The analysis fits the seasonal model, so the days must span three years. */
  needsModel?: boolean;
}

export interface Selection {
  window: Window;
  /** The part of the window that the field has. */
  axis: DayAxis;
  /** The rows that pass, and for each how many days it has. */
  rows: number[];
  days: number[];
  excluded: Exclusion[];
  warnings: Message[];
  /** A row on `axis`, NaN outside the season; valid until the next call. */
  read(row: number): Float32Array;
}

function lowCoverage(coverage: number, minCoverage: number): Reason {
  // Rounded down, so that a near miss does not read as enough.
  const [has, needs] = [Math.floor(coverage * 1000) / 10, Math.round(minCoverage * 1000) / 10];
  return because('low-coverage', has, needs);
}

/** Why the seasonal model may not be fitted to these values, or null if it may. */
export function tooShortForModel(values: Float32Array): Reason | null {
  if (spansModel(values)) return null;
  const [start, end] = presentRange(values);
  const years = Math.floor(((end - start) / DAYS_PER_YEAR) * 100) / 100;
  return because('short-record', years);
}

export function daysInWindow({ fromDay, toDay }: Window, season: Season = 'all'): number {
  const runs = seasonRuns({ firstDay: fromDay, dayCount: toDay - fromDay + 1 }, season);
  return runs.reduce((sum, run) => sum + run.dayCount, 0);
}

/** Why a series with `days` values of `possibleDays` stays off a map, or null if it enters. */
export function shortfall(values: Float32Array, days: number, possibleDays: number, criteria: Criteria): Reason | null {
  if (days === 0) return because('no-data');
  if (days / possibleDays < criteria.minCoverage) return lowCoverage(days / possibleDays, criteria.minCoverage);
  return criteria.needsModel ? tooShortForModel(values) : null;
}

/** The stations that enter a map, and the others with their reasons. */
export function selectStations(candidates: Candidates, criteria: Criteria): Selection {
  const { stations, field, lacks, absent = [] } = candidates;
  const window = resolveWindow(field, criteria);
  const axis = clipAxis(field, window);
  const readSeason = seasonReader(field, axis, criteria.season ?? 'all');
  // Every map reads its stations through this.
  const read = (row: number): Float32Array => (checkpoint(), readSeason(row));
  const possibleDays = daysInWindow(window, criteria.season);
  const warnings = candidates.warningsIn?.(window) ?? [];
  const selection: Selection = { window, axis, rows: [], days: [], excluded: [], warnings, read };
  stations.forEach(({ id }, row) => {
    const values = read(row);
    const days = countPresent(values);
    const reason = lacks?.[row] ?? shortfall(values, days, possibleDays, criteria);
    if (reason) {
      selection.excluded.push({ id, ...reason });
    } else {
      selection.rows.push(row);
      selection.days.push(days);
    }
  });
  selection.excluded = selection.excluded.concat(absent);
  return selection;
}
