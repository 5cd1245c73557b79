import type { DelayRecords } from '@/lib/formats/core/records';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { DAYS_PER_YEAR } from '../numeric/days';
import { daysWithData } from './history';
import { FIRST_DAY } from './indices';
import { type SimulationOptions, STREAM } from './options';
import type { SimulatedStation, World } from './world';

/** The store's own blocks, so that each is written once. */
const BLOCK_DAYS = 64;
const LARGEST_CLUSTER = 260;
const FEWEST_CLUSTERS = 3;

/** Standard deviations. A day's error is shared by its epochs. */
const ZTD_NOISE_MM = { day: 1.2, epoch: 2 };
const GRADIENT_NOISE_MM = { day: 0.1, epoch: 0.3 };
const DIURNAL_ZTD_MM = 2.5;
const WETTEST_UTC_HOUR = 8;

/** The rows of one cluster over one block, by station and then by time. */
export interface DelayPiece extends DelayRecords {
  stationIndex: Uint16Array;
  timeS: Float64Array;
  ztdMm: Float64Array;
  sigmaMm: Float64Array;
  northMm: Float64Array;
  eastMm: Float64Array;
}

export interface Batch {
  cluster: number;
  stations: SimulatedStation[];
  firstDay: number;
  dayCount: number;
}

/** Every cluster of every block, in time order. */
export function delayBatches({ stations, dayCount }: World): Batch[] {
  const size = Math.min(LARGEST_CLUSTER, Math.ceil(stations.length / FEWEST_CLUSTERS));
  const clusters = Array.from({ length: Math.ceil(stations.length / size) }, (_, i) =>
    stations.slice(i * size, (i + 1) * size),
  );
  const batches: Batch[] = [];
  for (let firstDay = FIRST_DAY; firstDay < FIRST_DAY + dayCount;) {
    const end = Math.min(FIRST_DAY + dayCount, (Math.floor(firstDay / BLOCK_DAYS) + 1) * BLOCK_DAYS);
    batches.push(
      ...clusters.map((members, i) => ({ cluster: i + 1, stations: members, firstDay, dayCount: end - firstDay })),
    );
    firstDay = end;
  }
  return batches;
}

/** Shapes over a day's epochs. Each has mean zero, so that the epochs' mean is the planted day. */
function shapesOfDay(epochCount: number): Record<'ramp' | 'bump' | 'diurnal', Float64Array> {
  const centred = (shape: (share: number) => number): Float64Array => {
    const values = Float64Array.from({ length: epochCount }, (_, i) => shape(i / epochCount));
    const mean = values.reduce((sum, value) => sum + value) / epochCount;
    return values.map((value) => value - mean);
  };
  return {
    ramp: centred((share) => share),
    bump: centred((share) => 6 * share * (1 - share)),
    diurnal: centred((share) => Math.cos(2 * Math.PI * (share - WETTEST_UTC_HOUR / 24))),
  };
}

/** As in a TRP file. The shift makes truncation round: `Math.round` is much slower, and can give −0. */
const hundredths = (value: number): number => (((value * 100 + (2 ** 20 + 0.5)) | 0) - 2 ** 20) / 100;

/** Turns planted days into observed rows, one station and one column at a time. */
class Observer {
  readonly epochCount: number;
  private readonly shapes: ReturnType<typeof shapesOfDay>;
  /** Planted values from the day before the batch to the day after. */
  private readonly planted = {
    ztdMm: new Float64Array(BLOCK_DAYS + 2),
    northMm: new Float64Array(BLOCK_DAYS + 2),
    eastMm: new Float64Array(BLOCK_DAYS + 2),
    pwvMm: new Float64Array(BLOCK_DAYS + 2),
  };

  private readonly offsetsMm = new Float64Array(BLOCK_DAYS);
  private readonly normals: Float64Array;

  constructor(
    private readonly options: SimulationOptions,
    private readonly batch: Batch,
  ) {
    this.epochCount = options.epochsPerDay || 1;
    this.shapes = shapesOfDay(this.epochCount);
    this.normals = new Float64Array(BLOCK_DAYS * (1 + this.epochCount));
  }

  private plant({ probe, tilt }: SimulatedStation): void {
    const { planted, batch } = this;

    for (let i = 0; i < batch.dayCount + 2; i++) {
      const air = probe.readWithSlope(batch.firstDay - 1 + i);
      planted.ztdMm[i] = air.ztdMm;
      planted.pwvMm[i] = air.pwvMm;
      planted.northMm[i] = probe.northMm + tilt.northMm;
      planted.eastMm[i] = probe.eastMm + tilt.eastMm;
    }
  }

  private measure(
    column: 'ztdMm' | 'northMm' | 'eastMm',
    { steps }: SimulatedStation,
    present: Uint8Array,
    random: Random,
    into: Float64Array,
  ): void {
    const { epochCount, options, normals } = this;
    const { ramp, bump, diurnal } = this.shapes;
    const days = this.planted[column];
    const noise = column === 'ztdMm' ? ZTD_NOISE_MM : GRADIENT_NOISE_MM;
    const [daySd, epochSd] = [options.noise * noise.day, epochCount > 1 ? options.noise * noise.epoch : 0];
    const diurnalMm = column === 'ztdMm' ? DIURNAL_ZTD_MM : 0;
    // The latest antenna is the true one.
    const offsets = this.offsetsMm.fill(0);
    for (const step of steps) {
      const sizeMm = step[column];
      for (let i = Math.min(present.length, step.day - this.batch.firstDay) - 1; i >= 0; i--) offsets[i] -= sizeMm;
    }
    random.fillNormal(normals, present.length * (1 + epochCount));
    for (let i = 0, row = 0, drawn = 0; i < present.length; i++) {
      if (!present[i]) continue;
      // A parabola from midnight to midnight, which meets those of the days beside it.
      const rise = (days[i + 2] - days[i]) / 2;
      const bulge = (2 * days[i + 1] - days[i] - days[i + 2]) / 4;
      const mean = days[i + 1] + offsets[i] + daySd * normals[drawn++];
      for (let k = 0; k < epochCount; k++) {
        const smooth = mean + rise * ramp[k] + bulge * bump[k] + diurnalMm * diurnal[k];
        into[row++] = hundredths(smooth + epochSd * normals[drawn++]);
      }
    }
  }

  /** Fills the rows from `firstRow` on, and gives the row after them. */
  observe(station: SimulatedStation, present: Uint8Array, piece: DelayPiece, firstRow: number): number {
    const { epochCount, batch } = this;
    const { timeS, sigmaMm } = piece;
    const random = new Random(this.options.seed, STREAM.delays, station.number, batch.firstDay);
    this.plant(station);
    for (const column of ['ztdMm', 'northMm', 'eastMm'] as const) {
      this.measure(column, station, present, random, piece[column].subarray(firstRow));
    }
    const intervalS = SECONDS_PER_DAY / epochCount;
    let row = firstRow;
    for (let i = 0; i < present.length; i++) {
      if (!present[i]) continue;
      const midnightS = (batch.firstDay + i) * SECONDS_PER_DAY;
      const formalErrorMm = hundredths(0.9 + 0.02 * this.planted.pwvMm[i + 1]);
      for (let k = 0; k < epochCount; k++, row++) {
        timeS[row] = midnightS + k * intervalS;
        sigmaMm[row] = formalErrorMm;
      }
    }
    return row;
  }
}

/** Null when no station of the batch has data. */
export function simulateDelays(world: World, batch: Batch): DelayPiece | null {
  const daysAfter = FIRST_DAY + world.dayCount - (batch.firstDay + batch.dayCount);
  const isDaily = daysAfter >= DAYS_PER_YEAR * (world.options.epochYears ?? Infinity);
  const options = isDaily ? { ...world.options, epochsPerDay: 0 as const } : world.options;
  const observer = new Observer(options, batch);
  const working = batch.stations
    .map((station) => ({ station, present: daysWithData(station.outages, batch.firstDay, batch.dayCount) }))
    .filter(({ present }) => present.includes(1));
  if (working.length === 0) return null;
  let rowCount = 0;
  for (const { present } of working) for (const flag of present) rowCount += flag * observer.epochCount;
  const piece: DelayPiece = {
    stations: working.map(({ station }) => station.site.id),
    daily: options.epochsPerDay === 0,
    stationIndex: new Uint16Array(rowCount),
    timeS: new Float64Array(rowCount),
    ztdMm: new Float64Array(rowCount),
    sigmaMm: new Float64Array(rowCount),
    northMm: new Float64Array(rowCount),
    eastMm: new Float64Array(rowCount),
  };
  let row = 0;
  working.forEach(({ station, present }, index) => {
    const end = observer.observe(station, present, piece, row);
    piece.stationIndex.fill(index, row, end);
    row = end;
  });
  return piece;
}
