import { because, type Exclusion, type Reason } from '@/lib/messages/exclusions';
import type { Flag } from '@/lib/messages/flags';
import type { Message } from '@/lib/messages/message';
import { type DayAxis, periodsAt } from '@/lib/network/network';
import { clipAxis, resolveWindow, seasonReader, type Window } from '@/lib/network/window';
import { boxTest } from '@/lib/numeric/box';
import type { MonthRun } from '@/lib/numeric/correlated-mean';
import { DAYS_PER_YEAR, isoDate, type Season } from '@/lib/numeric/days';
import { presentRange, spansModel } from '@/lib/numeric/seasonal-sums';
import { countPresent } from '@/lib/numeric/statistics';
import { exclusionWarnings, flagWarnings } from '@/lib/variables/station-flags';
import type { Candidates } from '@/lib/variables/variable-field';
import { heading, type MapStation } from './analysis';
import { calendarRuns, hasSeasonalGaps } from './calendar-months';
import { checkpoint } from './checkpoint';
import { daysInWindow, MOST_LACKING, suitedWindow } from './default-window';
import type { MapParams } from './parameters';

export interface Criteria extends MapParams {
  from?: string;
  to?: string;
  season?: Season;
  minCoverage: number;
  /** The analysis fits the seasonal model, so the days must span three years. */
  needsModel?: boolean;
  /** Significance is judged over the whole network, so `rows` keeps those that the box or a flag takes off the map. */
  testsAll?: boolean;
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
  /** The season's calendar months on `axis`. */
  runs: MonthRun[];
  /** A new object for one of `rows`. */
  heading(row: number): MapStation;
  /** Those of the stations that the box and `flagged` leave on the map. */
  shown<S extends MapStation>(stations: readonly S[]): S[];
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

/** Why a series with `days` values of `possibleDays` stays off a map, or null if it enters. */
export function shortfall(values: Float32Array, days: number, possibleDays: number, criteria: Criteria): Reason | null {
  if (days === 0) return because('no-data');
  if (days / possibleDays < criteria.minCoverage) return lowCoverage(days / possibleDays, criteria.minCoverage);
  return criteria.needsModel ? tooShortForModel(values) : null;
}

/** The stations that enter a map, and the others with their reasons. */
export function selectStations(candidates: Candidates, criteria: Criteria): Selection {
  const { stations, field, lacks, absent = [] } = candidates;
  const { season = 'all' } = criteria;
  const suited = criteria.from || criteria.to ? null : suitedWindow(field, [...stations.keys()], criteria);
  const window = suited?.window ?? resolveWindow(field, criteria);
  const axis = clipAxis(field, window);
  const runs = calendarRuns(axis, season);
  const readSeason = seasonReader(field, axis, season);
  // Every map reads its stations through this.
  const read = (row: number): Float32Array => (checkpoint(), readSeason(row));
  const possibleDays = daysInWindow(window, season);
  const isInBox = boxTest(criteria.box);
  const isOmitted = ({ flags }: MapStation): boolean => criteria.flagged === 'omit' && flags.length > 0;
  const isShown = (station: MapStation): boolean => isInBox(station) && !isOmitted(station);

  const [rows, days, excluded]: [number[], number[], Exclusion[]] = [[], [], []];
  const headings = new Map<number, MapStation>();
  stations.forEach((station, row) => {
    const values = read(row);
    const count = countPresent(values);
    const period =
      count === 0 &&
      periodsAt(candidates, station).find(
        (own) => (own.firstDay ?? -Infinity) <= window.fromDay && (own.lastDay ?? Infinity) >= window.toDay,
      );
    const reason = period
      ? because('excluded-by-user', period.reason)
      : (lacks?.[row] ?? (count === 0 ? candidates.noData : null) ?? shortfall(values, count, possibleDays, criteria));
    if (reason) return void excluded.push({ id: station.id, ...reason });
    const [start, end] = presentRange(values);
    const [firstDay, lastDay] = [axis.firstDay + start, axis.firstDay + end - 1];
    const covered = daysInWindow({ fromDay: firstDay, toDay: lastDay }, season);
    const flags: Flag[] = [
      ...(covered < (1 - MOST_LACKING) * possibleDays ? (['partial-window'] as const) : []),
      ...(hasSeasonalGaps(values, count, runs) ? (['seasonal-gaps'] as const) : []),
      ...(candidates.flagsOf?.(row, window) ?? []),
    ];
    const own = Object.assign(heading(station), { flags, firstDay: isoDate(firstDay), lastDay: isoDate(lastDay) });
    headings.set(row, own);
    if (isOmitted(own)) excluded.push({ id: station.id, ...because('flagged', flags.join(', ')) });
    if (!criteria.testsAll && !isShown(own)) return;
    rows.push(row);
    days.push(count);
  });
  const shownRows = rows.filter((row) => isShown(headings.get(row)!));
  const shownStations = shownRows.map((row) => headings.get(row)!);
  const warnings = [
    ...(suited ? [suited.note] : []),
    ...flagWarnings(shownStations),
    ...(candidates.warningsIn?.(window, shownRows) ?? []),
    ...exclusionWarnings(
      candidates,
      shownStations.map(({ id }) => id),
      window,
    ),
  ];
  return {
    ...{ window, axis, rows, days, warnings, read, runs },
    excluded: excluded.concat(absent),
    heading: (row) => Object.assign({}, headings.get(row)),
    shown: (all) => all.filter(isShown),
  };
}
