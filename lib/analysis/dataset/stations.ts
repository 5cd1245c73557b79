import type { StationKind } from '@/lib/formats/core/records';
import type { Station } from '@/lib/network/network';
import { withoutPosition } from '@/lib/variables/missing-inputs';
import { z } from 'zod';
import { defineAnalysis, type ListedStation, type Outcome } from '../core/analysis';

export interface StationsOutcome extends Outcome {
  stations: ListedStation[];
  summary: { gnssStations: number; weatherStations: number };
}

export const stations = defineAnalysis({
  description: 'every station that has a position, with its names and heights',
  params: z.object({}),
  lane: 'catalog',
  run(network, params): StationsOutcome {
    const list = (members: readonly Station[], kind: StationKind, hasData: boolean): ListedStation[] =>
      members.map((station) => ({ ...station, kind, hasData }));
    const gnss = [...list(network.stations, 'gnss', true), ...list(network.idleStations, 'gnss', false)];
    const weather = [
      ...list(network.weatherStations, 'weather', true),
      ...list(network.idleWeatherStations, 'weather', false),
    ];
    return {
      params,
      unit: 'm',
      stations: [...gnss, ...weather, ...list(network.sondes, 'sonde', true)],
      excluded: network.unplaced.map(withoutPosition),
      summary: { gnssStations: gnss.length, weatherStations: weather.length },
      warnings: [],
    };
  },
});
