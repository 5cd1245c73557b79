import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { geoContains } from 'd3-geo';
import { feature } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { distanceKm } from '@/lib/numeric/geodesy';
import { simulateRecords, simulationTruth } from './simulate';

const SMALL = { stations: 9, years: 2 };
const CLEAN = { noise: 0, stepShare: 0, undocumentedShare: 0, lateShare: 0, gapShare: 0 };

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const covariance = (a, b) => mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
const correlation = (a, b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));

/** Each station's values of one column, by time in days. */
function observed(options, column = 'ztdMm') {
  const byStation = new Map();
  for (const { delays = [] } of simulateRecords(options)) {
    for (const piece of delays) {
      for (let row = 0; row < piece.timeS.length; row++) {
        const id = piece.stations[piece.stationIndex[row]];
        if (!byStation.has(id)) byStation.set(id, new Map());
        byStation.get(id).set(piece.timeS[row] / 86_400, piece[column][row]);
      }
    }
  }
  return byStation;
}

test('a seed fixes every record, and another seed changes them', () => {
  const text = (seed) => JSON.stringify([...simulateRecords({ stations: 4, years: 1, seed })]);
  expect(text(5) === text(5)).toBe(true);
  expect(text(5) === text(6)).toBe(false);
});

test('a bad option is refused by name and value', () => {
  expect(() => simulationTruth({ stations: 0 })).toThrow(/stations = 0/);
  expect(() => simulationTruth({ years: 1.5 })).toThrow(/years = 1.5/);
});

describe('the default network', () => {
  const [{ stations }] = simulateRecords({ years: 1 });
  const gnss = stations.filter(({ kind }) => kind === 'gnss');

  test('has 1,300 stations and 155 weather stations, with names that none can take for real', () => {
    expect([gnss.length, stations.length]).toEqual([1300, 1455]);
    expect(new Set(stations.map(({ id }) => id)).size).toBe(1455);
    expect(stations.every(({ id, nameJa }) => id.startsWith('SIM') && nameJa.startsWith('模擬'))).toBe(true);
  });

  test('stands on Japan, from Yaeyama and Ogasawara to Hokkaido', () => {
    const world = JSON.parse(
      readFileSync(createRequire(import.meta.url).resolve('world-atlas/countries-10m.json'), 'utf8'),
    );
    const japan = feature(
      world,
      world.objects.countries.geometries.find(({ id }) => id === '392'),
    );
    const sample = gnss.filter((_, i) => i % 10 === 0);
    // The simulator's coast is rounded to 100 m.
    expect(sample.filter(({ lat, lon }) => geoContains(japan, [lon, lat])).length / sample.length).toBeGreaterThan(
      0.97,
    );
    for (const [lat, lon] of [
      [24.4, 124.2],
      [27.1, 142.2],
      [45.4, 141.7],
    ]) {
      expect(Math.min(...gnss.map((station) => distanceKm(station, { lat, lon })))).toBeLessThan(60);
    }
  });
});

test.for([0, 8, 24])('without noise, a day of %i epochs has the true mean', (epochsPerDay) => {
  const options = { stations: 3, years: 1, ...CLEAN, epochsPerDay };
  const values = [...observed(options).get('SIM0002').values()];
  const perDay = epochsPerDay || 1;
  expect(values).toHaveLength(366 * perDay);
  const errors = simulationTruth(options)
    .daily(1, 'ztdMm')
    .map((ztdMm, day) => Math.abs(ztdMm - mean(values.slice(day * perDay, (day + 1) * perDay))));
  expect(Math.max(...errors)).toBeLessThan(0.0051);
});

test('steps are all that stepShare changes, and only the documented ones are in the log', () => {
  const options = { ...SMALL, epochsPerDay: 0, undocumentedShare: 0.5 };
  const [stepped, free] = [observed(options), observed({ ...options, stepShare: 0, undocumentedShare: 0 })];
  const { stations } = simulationTruth(options);
  for (const { id, steps } of stations) {
    const errors = Array.from(stepped.get(id), ([day, ztdMm]) => {
      const toComeMm = steps.reduce((sum, step) => sum + (step.day > day ? step.ztdMm : 0), 0);
      return Math.abs(ztdMm + toComeMm - free.get(id).get(day));
    });
    expect(Math.max(...errors)).toBeLessThan(0.011);
  }
  const all = stations.flatMap(({ id, steps }) => steps.map((step) => ({ station: id, ...step })));
  const [{ events }] = simulateRecords(options);
  expect(events).toMatchObject(
    all.filter(({ documented }) => documented).map(({ station, day }) => ({ station, day })),
  );
  expect(events.length).toBeGreaterThan(0);
  expect(events.length).toBeLessThan(all.length);
});

test('outages take the share of days that was asked for, and late stations start on their day', () => {
  const options = { stations: 60, years: 6, epochsPerDay: 0, gapShare: 0.2, lateShare: 0.5 };
  const [data, { stations, firstDay, dayCount }] = [observed(options), simulationTruth(options)];
  const shares = stations.map((station) => data.get(station.id).size / (firstDay + dayCount - station.firstDay));
  expect(Math.abs(mean(shares) - 0.8)).toBeLessThan(0.03);
  expect(stations.filter((station) => station.firstDay > firstDay).length).toBeGreaterThan(18);
  for (const station of stations)
    expect(Math.min(...data.get(station.id).keys())).toBeGreaterThanOrEqual(station.firstDay);
});

test('the weather is correlated from day to day, and less so the farther apart two stations are', () => {
  const options = { stations: 200, years: 3 };
  const [truth, calm] = [simulationTruth(options), simulationTruth({ ...options, weather: 0 })];
  const weatherAt = (i) => {
    const usual = calm.daily(i, 'pwvMm');
    return truth.daily(i, 'pwvMm').map((pwvMm, day) => pwvMm / usual[day] - 1);
  };
  const here = weatherAt(60);
  const at = (km) => {
    const misses = truth.stations.map((station) => Math.abs(distanceKm(station, truth.stations[60]) - km));
    return correlation(here, weatherAt(misses.indexOf(Math.min(...misses))));
  };
  expect(at(50)).toBeGreaterThan(0.95);
  expect(at(400)).toBeLessThan(at(50));
  expect(at(1500)).toBeLessThan(0.5);
  expect(correlation(here.slice(1), here.slice(0, -1))).toBeGreaterThan(0.4);
  expect(Math.abs(correlation(here.slice(15), here.slice(0, -15)))).toBeLessThan(0.2);
  expect(Math.abs(mean(here))).toBeLessThan(0.04);
});

test('with no scale height, the gradient is the tilt of the geoid: westward on the Pacific coast of Tohoku', () => {
  const options = { stations: 200, years: 1, ...CLEAN, epochsPerDay: 0, scaleHeightKm: 0 };
  const coast = simulationTruth(options).stations.filter(({ lat, lon }) => lat > 37 && lat < 40 && lon > 141.5);
  const eastMm = observed(options, 'eastMm');
  expect(coast.length).toBeGreaterThan(0);
  for (const { id, geoidTilt } of coast) {
    expect(geoidTilt.eastMm).toBeLessThan(0);
    expect(mean([...eastMm.get(id).values()])).toBeCloseTo(geoidTilt.eastMm, 2);
  }
});
