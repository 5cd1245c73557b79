import type { ExcludedPeriod } from '@/lib/formats/core/records';
import { isoDate } from '@/lib/numeric/days';

/** An `ExcludedPeriod` as results give it. */
export interface ListedExclusion extends Pick<ExcludedPeriod, 'id' | 'station' | 'reason'> {
  from: string | null;
  to: string | null;
}

export function listedExclusion({ firstDay, lastDay, ...rest }: ExcludedPeriod): ListedExclusion {
  const [from, to] = [firstDay, lastDay].map((day) => (day === null ? null : isoDate(day)));
  return { ...rest, from, to };
}
