import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { eventsOf } from '@/lib/network/events';
import { layOut } from '@/lib/network/layout';
import { readCatalog, REMOVED_EVENT } from '@/lib/store/catalog';
import { requireDataset } from '@/lib/store/datasets';
import { Rows } from '@/lib/store/rows';
import type { Store } from '@/lib/store/store';
import { markEdited } from '../store/datasets';

export interface EventEdit {
  dataset: string;
  station: string;
  day: number;
  description: string;
}

export function addEvent(
  store: Store,
  { dataset, station: name, ...event }: EventEdit,
  whileLocked?: () => void,
): Promise<void> {
  return store.write(async () => {
    const { id } = requireDataset(store, dataset);
    const station = layOut(store, await readCatalog(store, id)).find('gnss', name)?.id;
    if (station === undefined) {
      throw new UserError('unknown-station', message('no-single-station', name));
    }
    const rows = new Rows(store, id);
    rows.restoreEvent({ station, ...event });
    rows.addEvent({ station, ...event });
    await markEdited(store, requireDataset(store, dataset));
  }, whileLocked);
}

/** Marks the event as removed. What was imported stays, so this also serves for one that follows from antenna records. */
export function removeEvent(
  store: Store,
  { dataset, station: name, day, description }: EventEdit,
  whileLocked?: () => void,
): Promise<void> {
  return store.write(async () => {
    const { id } = requireDataset(store, dataset);
    const catalog = await readCatalog(store, id);
    const layout = layOut(store, catalog);
    const station = layout.find('gnss', name)?.id ?? name;
    const event = eventsOf(catalog, layout, 'gnss').find(
      (other) => other.station === station && other.day === day && other.description.trim() === description,
    );
    if (!event) throw new UserError('unknown-event', message('unknown-event'));
    new Rows(store, id).addEvent({ ...event, kind: REMOVED_EVENT });
    await markEdited(store, requireDataset(store, dataset));
  }, whileLocked);
}
