import type { GeoidGrid } from '@/lib/atmosphere/geoid';
import type {
  DelayColumn,
  ExcludedPeriod,
  Provenance,
  ReanalysisColumn,
  StationKind,
  WeatherColumn,
} from '@/lib/formats/core/records';
import type { Counts } from '@/lib/messages/counts';
import { copyValues, fillWithGaps } from '@/lib/numeric/daily/copy';
import type { OrMissing } from '@/lib/numeric/statistics';

export interface Station {
  id: string;
  name: string;
  nameJa: string | null;
  /** Every other id that leads here, the RINEX id included. */
  aliases: string[];
  lat: number;
  lon: number;
  /** Where a file gives one of the two heights, EGM96 gives the other. */
  ellipsoidalHeightM: OrMissing;
  altitudeM: OrMissing;
  utcOffsetH: number;
}

export interface DayAxis {
  firstDay: number;
  dayCount: number;
}

/** One variable for a whole network: `values[row * dayCount + (day - firstDay)]`, NaN for missing. Never written to. */
export interface Field extends DayAxis {
  rowCount: number;
  values: Float32Array;
}

/** Daily values that come straight from delay files. `ztdSdMm` is NaN on a day that was imported as a day. */
export type DailyColumn = 'ztdMm' | 'ztdSdMm' | 'northMm' | 'eastMm' | 'pressureHpa' | 'temperatureC' | 'pwvMm';

/** Never written to: the empty columns are one array. */
export interface Epochs {
  timeS: Float64Array;
  ztdMm: Float64Array;
  sigmaMm: Float64Array;
  northMm: Float64Array;
  eastMm: Float64Array;
  pressureHpa: Float64Array;
  temperatureC: Float64Array;
  pwvMm: Float64Array;
}

export interface StationEvent {
  /** The station's id, or the name in the file while its position is unknown. */
  station: string;
  day: number;
  description: string;
}

/** Months count from January of year 0: `year * 12 + month - 1`. */
export interface MonthlyIndex {
  firstMonth: number;
  values: Float64Array;
}

/** What was sampled from a reanalysis at one place, at the height of the model's ground. */
export interface ReanalysisSite {
  axis: DayAxis;
  columns: ReanalysisColumn[];
  /** By the file's own dates, each with the zone in which it was cut. */
  days(column: ReanalysisColumn, axis: DayAxis): Record<'values' | 'utcOffsetsH', Float32Array>;
}

/** The long parts of making a first map. */
export type Stage = 'reading' | 'screening' | 'steps' | 'deriving' | 'analysing';

export interface MemoOptions {
  persist?: boolean;
  /** It owes nothing to the GNSS stations' equipment log, nor to exclusions that its key does not name. */
  outlastsEdits?: boolean;
  /** What a waiting reader is told. */
  stage?: Stage;
}

/** One dataset at one revision, as analyses see it. Everything is loaded on first use. */
export interface Network {
  readonly name: string;
  readonly simulated: boolean;
  /** GNSS stations that have a position and delays, by id. These are the rows of `daily`. */
  readonly stations: readonly Station[];
  /** GNSS stations that have a position but no delays. */
  readonly idleStations: readonly Station[];
  /** Weather stations that have a position and data, by id. These are the rows of `weather`. */
  readonly weatherStations: readonly Station[];
  readonly idleWeatherStations: readonly Station[];
  /** Radiosonde stations that have a position and soundings. */
  readonly sondes: readonly Station[];
  /** Names in the data that lead to no single station, each with the ids of those that it fits. */
  readonly unplaced: readonly { name: string; kind: 'gnss' | 'weather'; namesakes: string[] }[];
  /** First to last day with delays; `dayCount` is 0 when there are none. */
  readonly axis: DayAxis;
  readonly weatherAxis: DayAxis;
  readonly sondeAxis: DayAxis;
  readonly hasReanalysis: boolean;
  /** Equipment events of GNSS stations, by station and day. */
  readonly events: readonly StationEvent[];
  /** Moves of weather stations. */
  readonly weatherEvents: readonly StationEvent[];
  /** What users keep out. `daily`, `weather` and `epochs` lack those days. */
  readonly excluded: readonly ExcludedPeriod[];
  /** Set on a network whose faulty days have been screened out: the same one before that. */
  readonly unscreened?: Network;
  /** Likewise, where steps have been taken off its pressures. */
  readonly unlevelled?: Network;
  /** What steps are sought against, where a user chose. */
  readonly stepReference?: 'reanalysis' | 'sondes' | 'none';
  /** The dataset that a request compares this one with. */
  readonly other?: Network;
  readonly indices: Readonly<Record<string, MonthlyIndex>>;
  /** The distinct accounts that the imported files gave. */
  readonly provenance: readonly Provenance[];

  /** Whether any station has a value, without loading the field. */
  has(column: DailyColumn): boolean;
  /** The same for one row of `weatherStations`. */
  weatherHas(row: number, column: WeatherColumn): boolean;
  /** On `axis`. Pressure and temperature are those of a sensor at the station. */
  daily(column: DailyColumn): Field;
  /** On `weatherAxis`, by each station's own dates. */
  weather(column: WeatherColumn): Field;
  /** The epochs of one row of `stations`; both days included. Columns that are not `wanted` are NaN. */
  epochs(row: number, fromDay: number, toDay: number, wanted?: readonly DelayColumn[]): Epochs;
  /** Those of one of `sondes`, within the days of `axis`. */
  soundings(row: number): Pick<Epochs, 'timeS' | 'pwvMm'>;
  /** The daily mean PWV of `sondes`, on `sondeAxis`. */
  sondeDays(): Field;
  reanalysisAt(station: Station): ReanalysisSite | null;
  /** For each row of `stations`: the days whose delay is the mean of only one or two epochs. */
  sparseDays(row: number): readonly number[];
  /** The imported grid, if any. */
  geoid(): GeoidGrid | null;
  /** Values and days left out when days were formed, counted by reason. */
  dropped(): Counts;
  /**
   * Computes once per revision, for all threads. The value must be plain data and typed arrays, and is never
   * written to afterwards. `persist` also keeps it on disk: for what is slow to make and needed after a restart.
   */
  memo<T>(key: string, compute: () => T, options?: MemoOptions): T;
}

/** A field of NaN, in memory that threads can share without a copy. */
export function emptyField(rowCount: number, { firstDay, dayCount }: DayAxis): Field {
  const values = new Float32Array(new SharedArrayBuffer(rowCount * dayCount * Float32Array.BYTES_PER_ELEMENT));
  return { rowCount, firstDay, dayCount, values: fillWithGaps(values) };
}

/** One that may be written to, until it is handed on. */
export function copyOf(field: Field): Field {
  const { rowCount, firstDay, dayCount } = field;
  const values = new Float32Array(new SharedArrayBuffer(field.values.byteLength));
  copyValues(field.values, values);
  return { rowCount, firstDay, dayCount, values };
}

/** What says on which days a station observed: its delays, or in a dataset without any its PWV. */
export const observedDays = (network: Network): Field =>
  network.daily(network.has('ztdMm') || !network.has('pwvMm') ? 'ztdMm' : 'pwvMm');

export const axisAt = (network: Network, kind: StationKind): DayAxis =>
  ({ gnss: network.axis, weather: network.weatherAxis, sonde: network.sondeAxis })[kind];

export const periodsAt = ({ excluded }: Pick<Network, 'excluded'>, { id }: Station): ExcludedPeriod[] =>
  excluded.filter(({ station }) => station === null || station === id);

export function rowOf(field: Field, row: number): Float32Array {
  return field.values.subarray(row * field.dayCount, (row + 1) * field.dayCount);
}
