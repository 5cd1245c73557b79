import {
  type DelayRecords,
  type ReadingRecords,
  type ReanalysisRecords,
  WEATHER_COLUMNS,
  type WeatherRecords,
} from '@/lib/formats/core/records';
import { addCount } from '@/lib/messages/counts';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { EPOCHS, GIVEN_DAYS, type Layer, OBSERVED_COLUMNS, READINGS, REANALYSIS, WEATHER } from '@/lib/series/layers';
import { type Group, RowSorter } from '@/lib/series/row-sorter';
import { DROPPED, flawOfDelay, gradientIsTooLong } from '@/lib/series/screening';
import type { ImportCounts } from './import-counts';

type Column = ArrayLike<number>;

/** A time, a delay, its error and two gradients. */
const CELLS_PER_ROW = 5;

/** Screened rows that wait to be written, in one sorter for each layer. */
export class SeriesBatch {
  readonly sorters = new Map<Layer, RowSorter>();
  private readonly spareSlabs: Int32Array[] = [];
  private scratch = new Int32Array(0);

  /** What the batch weighs, counted in usual rows. */
  get rowCount(): number {
    return [...this.sorters.values()].reduce((sum, sorter) => sum + sorter.weight, 0) / CELLS_PER_ROW;
  }

  get hasLongRuns(): boolean {
    return this.sorters.get(EPOCHS)?.hasLongRuns ?? false;
  }

  clear(): void {
    for (const sorter of this.sorters.values()) sorter.clear();
  }

  addDelays(given: DelayRecords, counts: ImportCounts): void {
    const delays = given.daily ? withoutLongGradients(given, counts) : given;
    const { ztdMm, sigmaMm, timeS } = delays;
    const kept = this.rowList(timeS.length);
    let count = 0;
    for (let row = 0; row < timeS.length; row++) {
      const flaw = ztdMm && flawOfDelay(ztdMm[row], sigmaMm ? sigmaMm[row] : NaN);
      if (flaw) addCount(counts.dropped, flaw, 1);
      else kept[count++] = row;
    }
    counts.rows += timeS.length;
    counts.isScreenedOnReading ||= delays.pressureHpa !== undefined;
    const columns = OBSERVED_COLUMNS.map((column) => delays[column]);
    this.append(delays.daily ? GIVEN_DAYS : EPOCHS, delays, timeS, SECONDS_PER_DAY, count, columns);
  }

  addWeather(weather: WeatherRecords | ReadingRecords, counts: ImportCounts): void {
    counts.isScreenedOnReading ||= weather.pressureHpa !== undefined || 'timeS' in weather;
    for (const name of WEATHER_COLUMNS) {
      const column = weather[name];
      if (!column) continue;
      const kept = this.rowList(column.length);
      let count = 0;
      for (let row = 0; row < column.length; row++) if (Number.isFinite(column[row])) kept[count++] = row;
      if ('day' in weather) this.append(WEATHER[name], weather, weather.day, 1, count, [column]);
      else this.append(READINGS[name], weather, weather.timeS, SECONDS_PER_DAY, count, [column]);
    }
  }

  addReanalysis(samples: ReanalysisRecords): void {
    const { column, day, values, utcOffsetH } = samples;
    const kept = this.rowList(values.length);
    let count = 0;
    for (let row = 0; row < values.length; row++) if (Number.isFinite(values[row])) kept[count++] = row;
    this.append(REANALYSIS[column], samples, day, 1, count, [new Float32Array(values.length).fill(utcOffsetH), values]);
  }

  /** The first half of the scratch space; `append` uses the rest. */
  private rowList(length: number): Int32Array {
    if (this.scratch.length < 2 * length) this.scratch = new Int32Array(2 * length);
    return this.scratch;
  }

  private append(
    layer: Layer,
    { stations, stationIndex }: Pick<DelayRecords, 'stations' | 'stationIndex'>,
    times: Column,
    timesPerDay: number,
    count: number,
    columns: (Column | undefined)[],
  ): void {
    let sorter = this.sorters.get(layer);
    if (!sorter) this.sorters.set(layer, (sorter = new RowSorter(this.spareSlabs)));
    const [rows, keys] = [0, 1].map((part) => this.scratch.subarray(part * count, (part + 1) * count));
    const columnMask = columns.reduce((mask, column, c) => (column ? mask | (1 << c) : mask), 0);
    const incoming = { rows, keys, columns: columns.filter((column) => column !== undefined), columnMask };
    const keysPerBlock = layer.blockDays * layer.keysPerDay;
    const keysPerTime = layer.keysPerDay / timesPerDay;
    // Rows mostly stay in their station's last block, which spares two look-ups each.
    const lastBlock = new Float64Array(stations.length).fill(NaN);
    const lastGroup = new Array<Group>(stations.length);
    let open: Group | undefined;
    let start = 0;
    for (let i = 0; i < count; i++) {
      const station = stationIndex[rows[i]];
      const key = Math.floor(times[rows[i]] * keysPerTime + 0.5);
      const inLast = key - lastBlock[station] * keysPerBlock;
      const block = inLast >= 0 && inLast < keysPerBlock ? lastBlock[station] : Math.floor(key / keysPerBlock);
      if (block !== lastBlock[station]) {
        lastBlock[station] = block;
        lastGroup[station] = sorter.group(stations[station], block);
      }
      if (lastGroup[station] !== open) {
        if (open) sorter.push(open, start, i, incoming);
        open = lastGroup[station];
        start = i;
      }
      keys[i] = key - block * keysPerBlock;
    }
    if (open) sorter.push(open, start, count, incoming);
  }
}

function withoutLongGradients(days: DelayRecords, counts: ImportCounts): DelayRecords {
  if (!days.northMm && !days.eastMm) return days;
  const [northMm, eastMm] = [days.northMm, days.eastMm].map((column) =>
    column ? new Float64Array(column) : new Float64Array(days.timeS.length).fill(NaN),
  );
  for (let row = 0; row < northMm.length; row++) {
    if (!gradientIsTooLong(northMm[row], eastMm[row])) continue;
    northMm[row] = eastMm[row] = NaN;
    addCount(counts.dropped, DROPPED.gradient, 1);
  }
  return { ...days, northMm, eastMm };
}
