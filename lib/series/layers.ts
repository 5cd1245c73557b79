import type { DelayColumn, WeatherColumn } from '@/lib/formats/core/records';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';

/** One kind of table in a series, cut into blocks of time. Ids, block lengths and column orders are stored formats. */
export interface Layer {
  id: number;
  blockDays: number;
  /** A key counts from its block's start, in these parts of a day. */
  keysPerDay: number;
  /** A row is an observation when this column has a value. */
  mainColumn: number;
}

/** The first two settle a repeat: the smaller formal error wins, then the smaller delay. */
export const OBSERVED_COLUMNS = [
  'sigmaMm',
  'ztdMm',
  'northMm',
  'eastMm',
  'pressureHpa',
  'temperatureC',
  'pwvMm',
] as const satisfies readonly DelayColumn[];

/** Days that are made from epochs have the observed columns, with their spread in the place of the formal error. */
export const COLUMN = {
  sigmaMm: 0,
  ztdSdMm: 0,
  ztdMm: 1,
  northMm: 2,
  eastMm: 3,
  pressureHpa: 4,
  temperatureC: 5,
  pwvMm: 6,
  /** Only in `EPOCH_DAYS`: why the day, or its gradient, was left out. */
  flaw: 7,
} as const;

const byDay = { blockDays: 1024, keysPerDay: 1 };

export const EPOCHS: Layer = { id: 0, blockDays: 64, keysPerDay: SECONDS_PER_DAY, mainColumn: COLUMN.ztdMm };
/** Rows that came with a date and no time. */
export const GIVEN_DAYS: Layer = { id: 1, ...byDay, mainColumn: COLUMN.ztdMm };
/** Derived from `EPOCHS` in the same transaction, so that a map never has to read them. */
export const EPOCH_DAYS: Layer = { id: 2, ...byDay, mainColumn: COLUMN.ztdMm };
/** A layer for each, so that files with different elements for one day add up. */
export const WEATHER: Record<WeatherColumn, Layer> = {
  temperatureC: { id: 3, ...byDay, mainColumn: 0 },
  seaLevelPressureHpa: { id: 4, ...byDay, mainColumn: 0 },
  pressureHpa: { id: 5, ...byDay, mainColumn: 0 },
};

export function blockOf(layer: Layer, day: number): number {
  return Math.floor(day / layer.blockDays);
}

export function dayOfKey(layer: Layer, block: number, key: number): number {
  return block * layer.blockDays + Math.floor(key / layer.keysPerDay);
}
