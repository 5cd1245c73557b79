import { existsSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { outputOf } from '@/lib/testing/command';

export const DATASET = 'bench';

export function removeDatabase(file: string): void {
  for (const suffix of ['', '-wal', '-shm', '.cache']) rmSync(file + suffix, { recursive: true, force: true });
}

/** Simulated inputs, each made when it is first needed and kept in `folder`. */
export class Inputs {
  constructor(readonly folder: string) {}

  /** A year of 3-hourly TRP files, with its tables. */
  archive(stations: number): Promise<string> {
    return this.made(`year-${stations}`, (place) => ['--out', place, '--stations', `${stations}`, '--years', '1']);
  }

  /** A database of 30 years. */
  network(stations: number, epochsPerDay: number): Promise<string> {
    const size = ['--stations', `${stations}`, '--years', '30', '--epochs-per-day', `${epochsPerDay}`];
    return this.made(`network-${stations}.db`, (place) => ['--db', place, '--dataset', DATASET, ...size]);
  }

  private async made(name: string, flagsFor: (place: string) => string[]): Promise<string> {
    const place = path.join(this.folder, name);
    if (existsSync(`${place}.done`)) return place;
    console.error(`Simulating ${name}.`);
    removeDatabase(place);
    await outputOf(['simulate', ...flagsFor(place)]);
    writeFileSync(`${place}.done`, '');
    return place;
  }
}
