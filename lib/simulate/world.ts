import { dayOf } from '@/lib/numeric/days';
import { Air, type Atmosphere, Probe, simulateAtmosphere } from './air';
import { geoidTilt } from './geoid';
import { drawHistory, type History } from './history';
import { FIRST_DAY, FIRST_YEAR, type Indices, simulateIndices } from './indices';
import { completeOptions, type SimulationOptions } from './options';
import { gnssSites, type Site, weatherSites } from './sites';

export interface SimulatedStation extends History {
  /** Counted from 0. */
  number: number;
  site: Site;
  probe: Probe;
  /** The false gradient that the geoid's tilt adds. */
  tilt: { northMm: number; eastMm: number };
}

/** All that the seed decides before any observation is made. */
export interface World {
  options: SimulationOptions;
  dayCount: number;
  indices: Indices;
  atmosphere: Atmosphere;
  stations: SimulatedStation[];
  weatherSites: Site[];
}

export function createWorld(given: Partial<SimulationOptions>): World {
  const options = completeOptions(given);
  const dayCount = dayOf(FIRST_YEAR + options.years, 1, 1) - FIRST_DAY;
  const indices = simulateIndices(options);
  const atmosphere = simulateAtmosphere(options, dayCount, indices);
  const stations = gnssSites(options).map((site, number) => {
    const probe = new Probe(atmosphere, site);
    const { ztdMm } = Air.usual(probe.climate);
    const tilt = geoidTilt(site, ztdMm * options.geoidTilt);
    return { number, site, probe, tilt, ...drawHistory(options, dayCount, number) };
  });
  return { options, dayCount, indices, atmosphere, stations, weatherSites: weatherSites(options) };
}
