import { type Message, message } from '@/lib/messages/message';
import type { Network } from '@/lib/network/network';
import type { Window } from '@/lib/network/window';
import { isFromDelays, type Variable } from './variables';

const MAX_NAMED = 10;

/** Warns of stations whose days in the window rest on one or two epochs. */
export function sparseWarnings(network: Network, variable: Variable, rows: number[], window: Window): Message[] {
  const isInWindow = (day: number): boolean => day >= window.fromDay && day <= window.toDay;
  const sparse = isFromDelays(variable) ? rows.filter((row) => network.sparseDays(row).some(isInWindow)) : [];
  const ids = sparse.slice(0, MAX_NAMED).map((row) => network.stations[row].id);
  return sparse.length > 0 ? [message('sparse-sampling', sparse.length, ids.join(', '))] : [];
}
