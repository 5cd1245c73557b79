import type { Records } from '../records';

export type Dropped = NonNullable<Records['dropped']>;

export function countDropped(dropped: Dropped, reason: string, count = 1): void {
  dropped[reason] = (dropped[reason] ?? 0) + count;
}
