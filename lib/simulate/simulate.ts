import type { EventRecord, IndexRecord, Records, StationRecord } from '@/lib/formats/core/records';
import { delayBatches, simulateDelays } from './delays';
import type { PlantedStep } from './history';
import { FIRST_DAY, indexRecords } from './indices';
import type { SimulationOptions } from './options';
import { type Site, stationRecord } from './sites';
import { GRADIENT_MODEL } from './trp';
import { simulateWeather } from './weather';
import { createWorld, type World } from './world';

export type { SimulationOptions };

export function tablesOf(world: World): { stations: StationRecord[]; events: EventRecord[]; indices: IndexRecord[] } {
  return {
    stations: [
      ...world.stations.map(({ site }) => stationRecord(site, 'gnss')),
      ...world.weatherSites.map((site) => stationRecord(site, 'weather')),
    ],
    events: world.stations.flatMap(({ site, steps }) =>
      steps
        .filter(({ documented }) => documented)
        .map(({ day }) => ({ station: site.id, day, description: 'Simulated antenna change' })),
    ),
    indices: indexRecords(world.indices),
  };
}

/** All but the delays. */
export function* otherRecords(world: World): Generator<Records> {
  const provenance = world.options.epochsPerDay > 0 ? { gradientModel: GRADIENT_MODEL } : undefined;
  yield { ...tablesOf(world), provenance };
  for (const weather of simulateWeather(world)) yield { weather };
}

/**
 * A network with known truth, made piece by piece as it is read: the tables, the weather, then the delays in time
 * order. `onProgress` counts the pieces of delays.
 */
export function* simulateRecords(
  options: Partial<SimulationOptions> = {},
  onProgress?: (done: number, total: number) => void,
): Generator<Records> {
  const world = createWorld(options);
  yield* otherRecords(world);
  const batches = delayBatches(world);
  for (const [i, batch] of batches.entries()) {
    const piece = simulateDelays(world, batch);
    if (piece) yield { delays: [piece] };
    onProgress?.(i + 1, batches.length);
  }
}

export interface StationTruth extends Site {
  firstDay: number;
  meanPwvMm: number;
  annualPwvMm: number;
  /** The planted line. Weather and modes add a chance trend of their own to any finite record. */
  pwvTrendMmPerYear: number;
  temperatureTrendKPerYear: number;
  /** The share by which PWV rises for one unit of the index. */
  pwvSharePerNino3: number;
  pwvSharePerPdo: number;
  geoidTilt: { northMm: number; eastMm: number };
  steps: PlantedStep[];
}

export interface SimulationTruth {
  options: SimulationOptions;
  firstDay: number;
  dayCount: number;
  stations: StationTruth[];
  /** The means of UTC days over `stations[station]`, free of noise, steps and gaps. */
  daily(station: number, quantity: 'pwvMm' | 'ztdMm' | 'pressureHpa' | 'temperatureK'): Float64Array;
}

export function truthOf({ options, dayCount, stations }: World): SimulationTruth {
  return {
    options,
    firstDay: FIRST_DAY,
    dayCount,
    stations: stations.map(({ site, firstDay, tilt, steps, probe: { climate } }) => ({
      ...site,
      firstDay,
      meanPwvMm: climate.meanPwvMm,
      annualPwvMm: climate.annualPwvMm,
      pwvTrendMmPerYear: climate.pwvTrendMmPerYear,
      temperatureTrendKPerYear: climate.temperatureTrendKPerYear,
      pwvSharePerNino3: climate.pwvSharePerNino3,
      pwvSharePerPdo: climate.pwvSharePerPdo,
      geoidTilt: tilt,
      steps,
    })),
    daily: (station, quantity) =>
      new Float64Array(dayCount).map((_, i) => stations[station].probe.read(FIRST_DAY + i)[quantity]),
  };
}

/** What `simulateRecords` plants with the same options. */
export function simulationTruth(options: Partial<SimulationOptions> = {}): SimulationTruth {
  return truthOf(createWorld(options));
}
