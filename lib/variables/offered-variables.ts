import { WEATHER_REACH_KM } from '@/lib/atmosphere/kriging';
import type { WeatherColumn } from '@/lib/formats/core/records';
import type { Network, Station } from '@/lib/network/network';
import { clipAxis } from '@/lib/network/window';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { reanalysisGives } from './reanalysis';
import { isFromDelays, isWeather, standInColumnOf, type Variable, VARIABLE_IDS, weatherInputsOf } from './variables';

/** The variables that the dataset has the inputs for, the most telling first. It reads no series. */
export function offeredVariables(network: Network): Variable[] {
  const { stations, weatherStations, axis, weatherAxis } = network;
  const reporting = (...columns: WeatherColumn[]): Station[] =>
    weatherStations.filter((_, row) => columns.some((column) => network.weatherHas(row, column)));
  const sites = {
    temperatureC: reporting('temperatureC'),
    pressureHpa: reporting('seaLevelPressureHpa', 'pressureHpa'),
  };
  const overlaps =
    clipAxis(axis, { fromDay: weatherAxis.firstDay, toDay: weatherAxis.firstDay + weatherAxis.dayCount - 1 }).dayCount >
    0;
  const reaches = (places: Station[]): boolean => {
    const nearest = nearestFinder(places);
    return overlaps && stations.some((station) => nearest(station, 1)[0]?.distanceKm <= WEATHER_REACH_KM);
  };
  // Pressure is carried to a station's height with the temperature.
  const interpolates = {
    temperatureC: reaches(sites.temperatureC),
    pressureHpa: reaches(sites.temperatureC) && reaches(sites.pressureHpa),
  };
  return VARIABLE_IDS.filter((variable) => {
    const [inputs, standIn] = [weatherInputsOf(variable), standInColumnOf(variable)];
    if (standIn && network.has(standIn)) return true;
    if (isWeather(variable) && inputs.every((input) => sites[input].length > 0)) return true;
    const hasWeather =
      inputs.every((input) => network.has(input)) ||
      inputs.every((input) => interpolates[input]) ||
      reanalysisGives(network, inputs);
    return hasWeather && stations.length > 0 && (!isFromDelays(variable) || network.has('ztdMm'));
  });
}
