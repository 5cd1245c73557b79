import { meanTemperatureK, pressureRatio, pwvFactor, ZERO_CELSIUS_K, zhdMmPerHpa } from '@/lib/atmosphere/delay';
import type { Method } from '@/lib/atmosphere/method';
import type { Station } from '@/lib/network/network';
import type { Variable } from './variables';

type Column = Float32Array | Float64Array;

export interface Air {
  pressureHpa: Column;
  temperatureC: Column;
}

/** The thesis took the ellipsoidal height for the height above sea level. */
export function heightForPressureM(station: Station, method: Method): number {
  return method === 'standard' ? station.altitudeM : station.ellipsoidalHeightM;
}

export const zhdScaleMmPerHpa = (station: Station, method: Method): number =>
  zhdMmPerHpa(station.lat, heightForPressureM(station, method), method);

/** Turns sea-level pressure into station pressure, in place. */
export function raisePressure({ pressureHpa, temperatureC }: Air, heightM: number): void {
  for (let i = 0; i < pressureHpa.length; i++) {
    pressureHpa[i] *= pressureRatio(temperatureC[i] + ZERO_CELSIUS_K, heightM);
  }
}

export const vapourTemperatureK = (temperatureC: number): number => meanTemperatureK(temperatureC + ZERO_CELSIUS_K);

/** Any variable from ZTD and the air at the station, for days or for epochs. A small negative PWV is kept. */
export function convert(variable: Variable, ztdMm: Column, air: Air, zhdPerHpa: number, into: Column): void {
  const { pressureHpa, temperatureC } = air;
  const { length } = into;
  switch (variable) {
    case 'ztd':
      return into.set(ztdMm);
    case 'temperature':
      return into.set(temperatureC);
    case 'pressure':
      return into.set(pressureHpa);
    case 'zhd':
      for (let i = 0; i < length; i++) into[i] = zhdPerHpa * pressureHpa[i];
      return;
    case 'zwd':
      for (let i = 0; i < length; i++) into[i] = ztdMm[i] - zhdPerHpa * pressureHpa[i];
      return;
    case 'pwv':
      for (let i = 0; i < length; i++) {
        into[i] = pwvFactor(vapourTemperatureK(temperatureC[i])) * (ztdMm[i] - zhdPerHpa * pressureHpa[i]);
      }
  }
}
