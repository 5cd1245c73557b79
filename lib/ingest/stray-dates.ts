import { message, type Message } from '@/lib/messages/message';
import { isoDate } from '@/lib/numeric/days';
import { EPOCH_DAYS, GIVEN_DAYS, SPARSE_DAYS, WEATHER_LAYERS } from '@/lib/series/layers';
import { type Span, spansOf } from '@/lib/store/chunks';
import { requireDataset } from '@/lib/store/datasets';
import type { Store } from '@/lib/store/store';

/** Longer than a block of days, within which a gap cannot be seen without unpacking it. */
const GAP_DAYS = 3 * 365;
const STRAY_DAYS = 31;

const lengthOf = ({ firstDay, lastDay }: Span): number => lastDay - firstDay + 1;

/** Short runs of days, years before or after the rest of a dataset. They stretch the period of every default map. */
export function strayDateNotes(store: Store, dataset: string): Message[] {
  const { id } = requireDataset(store, dataset);
  return [[GIVEN_DAYS, EPOCH_DAYS, SPARSE_DAYS], WEATHER_LAYERS].flatMap((layers) => {
    const runs: Span[] = [];
    for (const span of spansOf(store, id, layers)) {
      const open = runs.at(-1);
      if (open && span.firstDay - open.lastDay < GAP_DAYS) open.lastDay = Math.max(open.lastDay, span.lastDay);
      else runs.push(span);
    }
    const longestDays = Math.max(...runs.map(lengthOf));
    return runs
      .filter(
        (run, i) => (i === 0 || i === runs.length - 1) && lengthOf(run) <= STRAY_DAYS && lengthOf(run) < longestDays,
      )
      .map(({ firstDay, lastDay }) => message('stray-dates', isoDate(firstDay), isoDate(lastDay)));
  });
}
