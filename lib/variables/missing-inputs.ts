import { WEATHER_REACH_KM } from '@/lib/atmosphere/kriging';
import type { StationKind } from '@/lib/formats/core/records';
import { UserError } from '@/lib/messages/errors';
import { because, type Exclusion, type Reason } from '@/lib/messages/exclusions';
import { message, type Message } from '@/lib/messages/message';
import type { Text } from '@/lib/messages/text';
import type { Network, Station } from '@/lib/network/network';
import { isFromDelays, symbolOf, type Variable, VARIABLES, VARIABLES_AT } from './variables';

const nameOf = (variable: Variable): Text => ({ en: symbolOf(variable).en, ja: VARIABLES[variable].name.ja });

const unplacedOf = (network: Network, kind: StationKind): Network['unplaced'] =>
  network.unplaced.filter((station) => station.kind === kind);

export function missingDelays(network: Network): UserError {
  const unplaced = unplacedOf(network, 'gnss').length;
  if (unplaced > 0) return new UserError('missing-stations', message('needs-positions', unplaced));
  return new UserError('missing-delays', message('needs-delays', network.weatherStations.length > 0));
}

function whyNoWeather(network: Network): Message | null {
  if (network.hasReanalysis && network.weatherStations.length === 0) return message('reanalysis-lacks-weather');
  if (network.weatherStations.length > 0) return message('weather-too-far', WEATHER_REACH_KM);
  const unplaced = unplacedOf(network, 'weather').length;
  return unplaced > 0 ? message('weather-unplaced', unplaced) : null;
}

/** For a variable that no station can have. */
export function missingInputOf(network: Network, variable: Variable): UserError {
  if (isFromDelays(variable) && !network.has('ztdMm')) {
    return new UserError('missing-delays', message('variable-needs-ztd', nameOf(variable)));
  }
  return new UserError('missing-weather', message('variable-needs-weather', nameOf(variable), whyNoWeather(network)));
}

export function missingWeatherStations(network: Network): UserError {
  const why = network.weatherStations.length > 0 ? null : whyNoWeather(network);
  return new UserError('missing-weather', message('needs-weather', why));
}

export const missingReference = (reference: string): UserError =>
  new UserError('missing-reference', message('needs-reference', reference));

export const onlyPwvFrom = (variable: Variable): UserError =>
  new UserError('missing-reference', message('reference-has-only-pwv', nameOf(variable)));

export function noDelaysAtWeatherStations(variable: Variable): UserError {
  const ids = VARIABLES_AT.weather;
  const others = {
    en: `${ids.slice(0, -1).join(', ')} or ${ids.at(-1)}`,
    ja: ids.map((id) => nameOf(id).ja).join('、'),
  };
  return new UserError('missing-delays', message('not-at-weather-stations', nameOf(variable), others));
}

export function whyNoSource({ hasReanalysis }: Network, { altitudeM }: Station): Reason {
  if (Number.isNaN(altitudeM)) return because('no-height');
  return hasReanalysis
    ? { code: 'no-weather', reason: message('no-weather-or-grid', WEATHER_REACH_KM) }
    : because('no-weather', WEATHER_REACH_KM);
}

export const withoutPosition = ({ name, namesakes }: Network['unplaced'][number]): Exclusion => ({
  id: name,
  ...because('no-position', namesakes.join(', ')),
});

/** The stations that have no row in a field. Weather stations without data are left unsaid: a national list has a thousand. */
export function absentStations(network: Network, kind: StationKind): Exclusion[] {
  const idle = kind === 'gnss' ? network.idleStations.map(({ id }) => ({ id, ...because('no-delays') })) : [];
  return [...idle, ...unplacedOf(network, kind).map(withoutPosition)];
}
