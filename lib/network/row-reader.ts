import type { WeatherColumn } from '@/lib/formats/core/records';
import { addCount, type Counts } from '@/lib/messages/counts';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { countDays, daysOfEpochs } from '@/lib/series/days';
import {
  blockOf,
  COLUMN,
  EPOCH_DAYS,
  EPOCHS,
  GIVEN_DAYS,
  type Layer,
  OBSERVED_COLUMNS,
  WEATHER,
} from '@/lib/series/layers';
import { EMPTY_TABLE, fromFixedPoint, MISSING, type Table, UNITS_PER_ONE } from '@/lib/series/packed-table';
import { mergeTables } from '@/lib/series/repeats';
import { DROPPED, pressureRangeHpa } from '@/lib/series/screening';
import { type ChunkQuery, readChunks } from '@/lib/store/chunks';
import type { Store } from '@/lib/store/store';
import type { Row } from './layout';
import type { DailyColumn, Epochs } from './network';

type Chunk = { block: number; table: Table };

function copyDays(chunks: Chunk[], layer: Layer, column: number, into: Float32Array, firstDay: number): void {
  for (const { block, table } of chunks) {
    const { keys } = table;
    const values = table.columns[column];
    if (!values) continue;
    const offset = block * layer.blockDays - firstDay;
    for (let row = 0; row < keys.length; row++) {
      const day = offset + keys[row];
      if (values[row] !== MISSING && day >= 0 && day < into.length) into[day] = values[row] / UNITS_PER_ONE;
    }
  }
}

/** Reads one station's stored series, and applies the rules that need to know the station. */
export class RowReader {
  /** What this reader has left out so far. */
  readonly dropped: Counts = {};

  constructor(
    private readonly store: Store,
    private readonly row: Row,
  ) {}

  daily(name: DailyColumn, into: Float32Array, firstDay: number): void {
    const column = COLUMN[name];
    if (name === 'pressureHpa' || name === 'temperatureC') this.weather(name, into, firstDay);
    if (!(this.row.delays.columnMask & (1 << column))) return;
    // In a given day that column is a formal error, not a spread.
    if (name !== 'ztdSdMm')
      copyDays(this.observed(GIVEN_DAYS, { columnMask: 1 << column }), GIVEN_DAYS, column, into, firstDay);
    copyDays(this.epochDays(1 << column), EPOCH_DAYS, column, into, firstDay);
  }

  weather(name: WeatherColumn, into: Float32Array, firstDay: number): void {
    const chunks = this.merged(this.row.weatherIds, WEATHER[name], {});
    if (name === 'pressureHpa') this.screenPressure(chunks, 0);
    copyDays(chunks, WEATHER[name], 0, into, firstDay);
  }

  epochs(fromDay: number, toDay: number): Epochs {
    const chunks = this.observed(EPOCHS, { firstBlock: blockOf(EPOCHS, fromDay), lastBlock: blockOf(EPOCHS, toDay) });
    const timeS: number[] = [];
    const columns = OBSERVED_COLUMNS.map((): number[] => []);
    for (const { block, table } of chunks) {
      table.keys.forEach((key, row) => {
        const time = block * EPOCHS.blockDays * SECONDS_PER_DAY + key;
        if (time < fromDay * SECONDS_PER_DAY || time >= (toDay + 1) * SECONDS_PER_DAY) return;
        timeS.push(time);
        columns.forEach((column, c) => column.push(fromFixedPoint(table.columns[c]?.[row] ?? MISSING)));
      });
    }
    const named = OBSERVED_COLUMNS.map((name, c) => [name, Float64Array.from(columns[c])]);
    return { timeS: Float64Array.from(timeS), ...Object.fromEntries(named) };
  }

  countPressureDrops(): Counts {
    this.daily('pressureHpa', new Float32Array(0), 0);
    return this.dropped;
  }

  countDayDrops(): Counts {
    for (const { table } of this.epochDays(1 << COLUMN.flaw)) countDays(table, this.dropped);
    return this.dropped;
  }

  /** The stored days serve, unless epochs must first be joined across names or screened by the station's height. */
  private epochDays(columnMask: number): Chunk[] {
    const { delayIds } = this.row;
    if (delayIds.length === 1 && !(columnMask & (1 << COLUMN.pressureHpa))) {
      return readChunks(this.store, delayIds[0], EPOCH_DAYS, { columnMask });
    }
    const chunks = this.merged(delayIds, EPOCHS, {});
    if (columnMask & (1 << COLUMN.pressureHpa)) this.screenPressure(chunks, COLUMN.pressureHpa);
    return chunks.map(({ block, table }) => daysOfEpochs(table, block));
  }

  private observed(layer: Layer, query: ChunkQuery): Chunk[] {
    const chunks = this.merged(this.row.delayIds, layer, query);
    if ((query.columnMask ?? -1) & (1 << COLUMN.pressureHpa)) this.screenPressure(chunks, COLUMN.pressureHpa);
    return chunks;
  }

  private merged(seriesIds: number[], layer: Layer, query: ChunkQuery): Chunk[] {
    if (seriesIds.length === 1) return readChunks(this.store, seriesIds[0], layer, query);
    const tables = new Map<number, Table>();
    for (const id of seriesIds) {
      // Every column has a say in a repeat.
      for (const { block, table } of readChunks(this.store, id, layer, { ...query, columnMask: -1 })) {
        tables.set(block, mergeTables(tables.get(block) ?? EMPTY_TABLE, table).table);
      }
    }
    return [...tables].sort(([a], [b]) => a - b).map(([block, table]) => ({ block, table }));
  }

  private screenPressure(chunks: Chunk[], column: number): void {
    const [low, high] = pressureRangeHpa(this.row.station.altitudeM).map((hpa) => hpa * UNITS_PER_ONE);
    for (const { table } of chunks) {
      table.columns[column]?.forEach((value, row, values) => {
        if (value === MISSING || !(value < low || value > high)) return;
        values[row] = MISSING;
        addCount(this.dropped, DROPPED.pressure, 1);
      });
    }
  }
}
