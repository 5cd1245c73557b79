import { AGREES_WITHIN_KM, mistakeIn } from '@/lib/formats/core/positions';
import { message, type Message } from '@/lib/messages/message';
import { groupAccounts } from '@/lib/network/group-accounts';
import { distanceKm } from '@/lib/numeric/geodesy';
import { readAccounts } from '@/lib/store/catalog';
import { requireDataset } from '@/lib/store/datasets';
import type { Store } from '@/lib/store/store';

const MAX_NOTES = 10;

/** Stations with these ids that two formats put in different places. */
export async function positionNotes(store: Store, dataset: string, ids: ReadonlySet<string>): Promise<Message[]> {
  const accounts = await readAccounts(store, requireDataset(store, dataset).id);
  const groups = ['gnss', 'weather', 'sonde'].flatMap((kind) =>
    groupAccounts(accounts.filter((account) => account.kind === kind)),
  );
  return groups
    .flatMap(([used, ...others]) => {
      const other = others.find((account) => distanceKm(used, account) > AGREES_WITHIN_KM);
      if (!other || !(ids.has(used.id) || ids.has(other.id))) return [];
      const km = Math.round(distanceKm(used, other));
      return message('lists-disagree', used.id, used.format, other.format, km, mistakeIn(used, other));
    })
    .slice(0, MAX_NOTES);
}
