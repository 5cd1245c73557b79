import { addCount, type Counts } from '@/lib/series/screening';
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
  readonly stations = new Set<string>();
  readonly weatherStations = new Set<string>();
  readonly positions = new Set<string>();
  readonly notes = new Set<string>();
  changed = false;
  hasPressure = false;

  get names(): Set<string> {
    return new Set(NAMED.flatMap((key) => [...this[key]]));
  }

  note(text: string): void {
    if (this.notes.size < MAX_NOTES) this.notes.add(text);
  }

  add(other: ImportCounts): void {
    for (const key of COUNTED) this[key] += other[key];
    for (const key of ['dropped', 'overruled'] as const) {
      for (const [reason, count] of Object.entries(other[key])) addCount(this[key], reason, count);
    }
    for (const key of NAMED) for (const name of other[key]) this[key].add(name);
    for (const text of other.notes) this.note(text);
    this.hasPressure ||= other.hasPressure;
  }

  summary(): Omit<ImportReport, 'dataset' | 'files' | 'problems'> {
    const { rows, epochs, days, repeats, weatherValues, events, indexValues } = this;
    const conflicts = Object.entries(this.overruled).map(
      ([what, count]) =>
        `${what}: ${count} differ from ones already stored, which were kept. Import again with --replace to take the new ones.`,
    );
    return {
      stations: this.stations.size,
      weatherStations: this.weatherStations.size,
      positions: this.positions.size,
      ...{ rows, epochs, days, repeats, weatherValues, events, indexValues },
      // A day that an earlier import left short and this one filled counts below zero.
      dropped: Object.fromEntries(Object.entries(this.dropped).filter(([, count]) => count > 0)),
      notes: [...this.notes, ...conflicts],
    };
  }
}
