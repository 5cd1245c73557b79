import { type Message, message } from '@/lib/messages/message';
import type { Field } from '@/lib/network/network';
import { resolveWindow, seasonReader, seasonRuns, type Window } from '@/lib/network/window';
import { countPresent } from '@/lib/numeric/daily/series';
import { isoDate, type Season } from '@/lib/numeric/days';
import { presentRange } from '@/lib/numeric/seasonal-sums';
import { MODEL_SPAN_DAYS } from '../../numeric/days';

/** A station that lacks more of the window at its ends is flagged. */
export const MOST_LACKING = 0.2;
/** The whole span serves unless it loses more than this share of the stations that another window would take. */
const MOST_LOST = 1 / 3;
const MOST_CANDIDATES = 24;

export const lackingShare = (firstDay: number, lastDay: number, { fromDay, toDay }: Days): number =>
  (Math.max(0, firstDay - fromDay) + Math.max(0, toDay - lastDay)) / (toDay - fromDay + 1);

type Days = Pick<Window, 'fromDay' | 'toDay'>;

export function daysInWindow({ fromDay, toDay }: Days, season: Season = 'all'): number {
  if (season === 'all') return toDay - fromDay + 1;
  const runs = seasonRuns({ firstDay: fromDay, dayCount: toDay - fromDay + 1 }, season);
  return runs.reduce((sum, run) => sum + run.dayCount, 0);
}

/** The distinct days, or so many evenly among them, with the first and the last. */
function someOf(days: number[]): number[] {
  const sorted = days.toSorted((a, b) => a - b);
  const picked = Array.from(
    { length: MOST_CANDIDATES },
    (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (MOST_CANDIDATES - 1))],
  );
  return [...new Set(sorted.length <= MOST_CANDIDATES ? sorted : picked)];
}

interface Rule {
  season?: Season;
  minCoverage: number;
  needsModel?: boolean;
}

/**
 * The window for a map that is given none, if the whole span will not do. It runs from one station's first day to one's
 * last, and holds the most station-years of stations that pass and cover it to its ends.
 */
export function suitedWindow(
  field: Field,
  rows: number[],
  { season = 'all', minCoverage, needsModel }: Rule,
): { window: Window; note: Message } | null {
  const read = seasonReader(field, field, season);
  const records = rows.flatMap((row) => {
    const values = read(row);
    const [start, end] = presentRange(values);
    return end > start
      ? [{ row, firstDay: field.firstDay + start, lastDay: field.firstDay + end - 1, days: countPresent(values) }]
      : [];
  });
  const passes = (
    { firstDay, lastDay }: (typeof records)[number],
    days: number,
    window: Days,
    possibleDays: number,
  ): boolean =>
    days > 0 &&
    days >= minCoverage * possibleDays &&
    (!needsModel || Math.min(lastDay, window.toDay) - Math.max(firstDay, window.fromDay) + 1 >= MODEL_SPAN_DAYS);
  const span = resolveWindow(field, {});
  const spanDays = daysInWindow(span, season);
  const overSpan = records.filter((record) => passes(record, record.days, span, spanDays)).length;
  if (overSpan >= (1 - MOST_LOST) * records.length) return null;

  const [starts, ends] = [
    someOf(records.map(({ firstDay }) => firstDay)),
    someOf(records.map(({ lastDay }) => lastDay + 1)),
  ];
  const cuts = [...new Set([...starts, ...ends])].sort((a, b) => a - b);
  const daysBefore = records.map(({ row }) => {
    const values = read(row);
    let sum = 0;
    return cuts.map(
      (cut, i) => (sum += countPresent(values.subarray((cuts[i - 1] ?? cut) - field.firstDay, cut - field.firstDay))),
    );
  });
  const tried = starts.flatMap((fromDay) =>
    ends
      .filter((end) => end > fromDay)
      .map((end) => {
        const window = { fromDay, toDay: end - 1 };
        const [possibleDays, from, to] = [daysInWindow(window, season), cuts.indexOf(fromDay), cuts.indexOf(end)];
        let [stations, stationDays] = [0, 0];
        records.forEach((record, i) => {
          const days = daysBefore[i][to] - daysBefore[i][from];
          if (!passes(record, days, window, possibleDays)) return;
          stations++;
          if (lackingShare(record.firstDay, record.lastDay, window) <= MOST_LACKING) stationDays += days;
        });
        return { ...window, stations, stationDays };
      }),
  );
  const best = tried.reduce((most, other) => (other.stationDays > most.stationDays ? other : most));
  if (overSpan >= (1 - MOST_LOST) * Math.max(...tried.map(({ stations }) => stations)) || best.stations <= overSpan)
    return null;
  const window = resolveWindow(field, { from: isoDate(best.fromDay), to: isoDate(best.toDay) });
  return { window, note: message('window-chosen', window.from, window.to, best.stations, overSpan) };
}
