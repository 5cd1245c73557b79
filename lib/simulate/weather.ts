import type { WeatherRecords } from '@/lib/formats/core/records';
import { Random } from '@/lib/numeric/random';
import { Probe } from './air';
import { daysWithData, drawOutages } from './history';
import { FIRST_DAY } from './indices';
import { STREAM } from './options';
import { rounded } from './sites';
import type { World } from './world';

const STATIONS_PER_PIECE = 40;
/** Weather stations fail far less often than GNSS stations. */
const GAP_FACTOR = 0.05;
const NOISE = { temperatureK: 0.5, pressureHpa: 0.15 };

/** Daily means over local days, to a tenth as weather services give them. */
export function* simulateWeather(world: World): Generator<Required<WeatherRecords>> {
  const { options, dayCount, atmosphere, weatherSites } = world;
  for (let first = 0; first < weatherSites.length; first += STATIONS_PER_PIECE) {
    const sites = weatherSites.slice(first, first + STATIONS_PER_PIECE);
    const column = (): number[] => [];
    const rows = {
      stationIndex: column(),
      day: column(),
      temperatureC: column(),
      seaLevelPressureHpa: column(),
      pressureHpa: column(),
    };
    sites.forEach((site, index) => {
      const random = new Random(options.seed, STREAM.reports, first + index);
      const probe = new Probe(atmosphere, site);
      // The record's last UTC day reaches into the next local one.
      const outages = drawOutages(options.gapShare * GAP_FACTOR, dayCount, random);
      daysWithData(outages, FIRST_DAY, dayCount + 1).forEach((present, i) => {
        if (!present) return;
        const air = probe.read(FIRST_DAY + i, true);
        const errorK = options.noise * NOISE.temperatureK * random.normal();
        const errorHpa = options.noise * NOISE.pressureHpa * random.normal();
        rows.stationIndex.push(index);
        rows.day.push(FIRST_DAY + i);
        rows.temperatureC.push(rounded(air.temperatureK - 273.15 + errorK, 1));
        rows.seaLevelPressureHpa.push(rounded(air.seaLevelPressureHpa + errorHpa, 1));
        rows.pressureHpa.push(rounded(air.pressureHpa + errorHpa, 1));
      });
    });
    yield { stations: sites.map(({ id }) => id), ...rows };
  }
}
