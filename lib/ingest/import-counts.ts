import { addCount, type Counts, countsInEnglish, listCounts } from '@/lib/messages/counts';
import { inEnglish, message, type Message } from '@/lib/messages/message';
import type { ImportReport } from '@/lib/store/import-report';

const COUNTED = ['rows', 'epochs', 'days', 'repeats', 'weatherValues', 'events', 'indexValues'] as const;
const NAMED = ['stations', 'weatherStations', 'positions'] as const;
const MAX_NOTES = 200;

/** What some files brought. It joins the report only once they are safely stored. */
export class ImportCounts {
  rows = 0;
  epochs = 0;
  days = 0;
  repeats = 0;
  weatherValues = 0;
  events = 0;
  indexValues = 0;
  readonly dropped: Counts = {};
  /** Values that differ from stored ones and lost to them, counted by what they are. */
  readonly overruled: Counts = {};
  /** Stored values that gave way to others, counted likewise. */
  readonly superseded: Counts = {};
  readonly stations = new Set<string>();
  readonly weatherStations = new Set<string>();
  readonly positions = new Set<string>();
  private readonly notes: Counts = {};
  changed = false;
  /** Some values are left out only when they are read: odd pressures, and thin days of weather. */
  isScreenedOnReading = false;

  get names(): Set<string> {
    return new Set(NAMED.flatMap((key) => [...this[key]]));
  }

  /** A note is made once, however many files give it. */
  note(said: Message): void {
    if (Object.keys(this.notes).length < MAX_NOTES) addCount(this.notes, said);
  }

  add(other: ImportCounts): void {
    for (const key of COUNTED) this[key] += other[key];
    for (const key of ['dropped', 'overruled', 'superseded'] as const) {
      for (const { reason, count } of listCounts(other[key])) addCount(this[key], reason, count);
    }
    for (const key of NAMED) for (const name of other[key]) this[key].add(name);
    for (const { reason } of listCounts(other.notes)) this.note(reason);
    this.isScreenedOnReading ||= other.isScreenedOnReading;
  }

  summary(): Omit<ImportReport, 'dataset' | 'files' | 'problems'> {
    const { rows, epochs, days, repeats, weatherValues, events, indexValues } = this;
    const conflicts = listCounts(this.overruled).map(({ reason, count }) => message('overruled', reason, count));
    const changes = listCounts(this.superseded).map(({ reason, count }) => message('superseded', reason, count));
    const notes = [...listCounts(this.notes).map(({ reason }) => reason), ...conflicts, ...changes];
    // A day that an earlier import left short and this one filled counts below zero.
    const dropped = listCounts(this.dropped).filter(({ count }) => count > 0);
    return {
      stations: this.stations.size,
      weatherStations: this.weatherStations.size,
      positions: this.positions.size,
      ...{ rows, epochs, days, repeats, weatherValues, events, indexValues },
      dropped: countsInEnglish(dropped),
      notes: notes.map(inEnglish),
      coded: { notes, dropped },
    };
  }
}
