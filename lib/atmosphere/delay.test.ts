import { describe, expect, it } from 'vitest';
import { expected, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { meanTemperatureK, pressureRatio, pwvFactor, zhdMmPerHpa } from './delay';

it('follows the barometric formula from below sea level to 6,000 m', () => {
  for (const heightM of [-400, 0, 500, 3776, 6000]) {
    for (const kelvin of [235, 288, 315]) {
      const exact = (kelvin / (kelvin + 0.0065 * heightM)) ** 5.257;
      expect(Math.abs(pressureRatio(kelvin, heightM) / exact - 1)).toBeLessThan(3e-6);
    }
  }
});

it('has no latitude term at 45°, in either method', () => {
  expect(zhdMmPerHpa(45, 0, 'standard')).toBeCloseTo(2.2768, 10);
  expect(zhdMmPerHpa(45, 0, 'classic')).toBeCloseTo(2.279, 10);
});

describe.skipIf(sharedDataIsAbsent)('the worked example', () => {
  it('gives the reference at every stage', () => {
    const { given, ...reference } = expected().physics;
    const kelvin = given.temperatureC + 273.15;
    const pressureHpa = given.seaLevelPressureHpa * pressureRatio(kelvin, given.heightM);
    const zhdMm = pressureHpa * zhdMmPerHpa(given.lat, given.heightM);
    const tmK = meanTemperatureK(kelvin);
    const factor = pwvFactor(tmK);
    const stages = { pressureHpa, zhdMm, tmK, factor, pwvMm: factor * (given.ztdMm - zhdMm) };
    for (const [name, value] of Object.entries(stages)) expect(value, name).toBeCloseTo(reference[name], 4);
  });
});
