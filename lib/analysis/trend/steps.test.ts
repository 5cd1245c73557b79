import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { isoDate, parseIsoDate } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { mean, median } from '@/lib/numeric/statistics';
import { simulateRecords, simulationTruth } from '@/lib/simulate/simulate';
import { dailyDelays, gridStations, sharedZtdMm, START_DAY } from '@/lib/testing/daily-network';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

const DAYS = 2922;
const NOISE_MM = 3;

/** Stations that share their weather. `planted` is [station, day, size] and `logged` is [station, day]. */
function steppedNetwork(count, planted, logged = []) {
  const [shared, random] = [sharedZtdMm(DAYS, count), new Random(count)];
  const stepsMm = (station, i) =>
    planted.reduce((sum, [at, day, mm]) => sum + (at === station && i >= day ? mm : 0), 0);
  return networkOfRecords({
    ...dailyDelays(gridStations(count), DAYS, (station, i) =>
      random.uniform() < 0.05 ? NaN : shared[i] + NOISE_MM * random.normal() + stepsMm(station, i),
    ),
    events: logged.map(([station, i]) => ({ station: `S${station}`, day: START_DAY + i, description: `on day ${i}` })),
  });
}

const stepsOf = (result, station) => result.stations.find(({ id }) => id === `S${station}`).steps;
const dayOfStep = ({ date }) => parseIsoDate(date) - START_DAY;

describe('documented steps', () => {
  it('leave trends as they were without them, when every antenna changes within two years', async () => {
    const options = {
      stations: 60,
      years: 10,
      epochsPerDay: 0,
      stepShare: 1,
      stepWindow: [0.4, 0.6],
      undocumentedShare: 0,
    };
    const network = await networkOfRecords(simulateRecords(options));
    const withoutSteps = await networkOfRecords(simulateRecords({ ...options, stepShare: 0 }));
    const error = ({ method = 'standard', steps = 'documented' }) => {
      const [own, stepFree] = [network, withoutSteps].map(
        (data) => analyzed(data, 'trend', { method, steps }).stations,
      );
      return median(own.map((s, i) => Math.abs(s.trendPerYear - stepFree[i].trendPerYear)));
    };
    expect(error({})).toBeLessThan(0.03);
    expect(error({ steps: 'none' })).toBeGreaterThan(0.09);
    expect(error({ method: 'classic' })).toSatisfy((mmPerYear) => mmPerYear > 0.03 && mmPerYear < 0.09);

    const truth = simulationTruth(options).stations;
    const { stations, summary } = analyzed(network, 'steps');
    const scores = stations.flatMap(({ steps }, i) =>
      steps
        .filter((s) => s.documented)
        .map(({ sizeMm, sigmaMm }) => ((sizeMm - truth[i].steps[0].ztdMm) / sigmaMm) ** 2),
    );
    expect(Math.sqrt(mean(scores))).toBeGreaterThan(0.6);
    expect(Math.sqrt(mean(scores))).toBeLessThan(1.5);
    expect(summary.candidates).toBeLessThan(6);
  });

  it('level the series to its latest segment, and add to the error of a trend across them', async () => {
    const network = await steppedNetwork(6, [[0, 1200, 12]], [[0, 1200]]);
    const [step] = stepsOf(analyzed(network, 'steps'), 0);
    expect(step).toMatchObject({
      date: isoDate(START_DAY + 1200),
      documented: true,
      applied: true,
      basis: 'neighbours',
    });
    expect(Math.abs(step.sizeMm - 12)).toBeLessThan(0.8);
    const [raw, levelled] = ['none', 'documented'].map((steps) =>
      analyzed(network, 'series', { station: 'S0', variable: 'ztd', steps }),
    );
    expect(levelled.values[0] - raw.values[0]).toBeCloseTo(step.sizeMm, 2);
    expect(levelled.values.at(-1)).toBe(raw.values.at(-1));

    const [across] = analyzed(network, 'trend', { variable: 'ztd' }).stations;
    const share = 1200 / DAYS;
    expect(across.stepSigma / step.sigmaMm).toBeCloseTo((6 * share * (1 - share)) / 8, 2);
    const [after] = analyzed(network, 'trend', { variable: 'ztd', from: '2004-01-01' }).stations;
    expect([across.stepCount, after.stepCount, after.stepSigma]).toEqual([1, 0, 0]);
  });

  it('merge when closer than 30 days, and are left alone with too little data on a side', async () => {
    const planted = [
      [0, 1000, 6],
      [0, 1020, 4],
    ];
    const result = analyzed(await steppedNetwork(6, planted, [...planted, [1, 10], [1, DAYS - 10]]), 'steps');
    expect(stepsOf(result, 0)).toMatchObject([
      { description: 'on day 1000; on day 1020', sizeMm: expect.closeTo(10, 0) },
    ]);
    const leftAlone = { sizeMm: null, applied: false, basis: 'none' };
    expect(stepsOf(result, 1)).toMatchObject([leftAlone, leftAlone]);
    expect(result.warnings.join()).toMatch(/too little data/);
  });

  it.each([1, 9])('fall back to the fit, and say so, when all of %i stations step on one day', async (count) => {
    const planted = Array.from({ length: count }, (_, station) => [station, 1500, 20 + station]);
    const network = await steppedNetwork(count, planted, planted);
    const result = analyzed(network, 'steps');
    const fitted = analyzed(network, 'steps', { method: 'classic' });
    const steps = planted.map(([station]) => stepsOf(result, station)[0]);
    for (const [station, { basis, sizeMm, sigmaMm }] of steps.entries()) {
      expect(basis).toBe('fit');
      // A step in mid-record, fitted with a trend, in this weather: 4 · 35 mm · √(4 / 2,776 days) = 5.3 mm.
      expect(Math.abs(sigmaMm / 5.3 - 1)).toBeLessThan(0.3);
      expect(Math.abs(sizeMm - stepsOf(fitted, station)[0].sizeMm)).toBeLessThan(1.5);
      expect(Math.abs(sizeMm - steps[0].sizeMm - station)).toBeLessThan(1.2);
    }
    expect(analyzed(network, 'trend', { variable: 'ztd' }).warnings.join()).toMatch(/no usable neighbour/);
  });

  it('absorb a real change in the classic method only', async () => {
    const wetterEverywhere = Array.from({ length: 6 }, (_, station) => [station, 1500, 40]);
    const network = await steppedNetwork(6, wetterEverywhere, [[0, 1500]]);
    const [standard, classic] = ['standard', 'classic'].map(
      (method) => stepsOf(analyzed(network, 'steps', { method }), 0)[0],
    );
    expect(Math.abs(standard.sizeMm)).toBeLessThan(1);
    expect(classic).toMatchObject({ basis: 'fit', sizeMm: expect.toSatisfy((mm) => mm > 25) });
  });
});

describe('the search', () => {
  it('finds steps of twice the daily neighbour noise within 15 days, and under one false one per ten stations', async () => {
    const sizeMm = 2 * NOISE_MM;
    const planted = Array.from({ length: 16 }, (_, i) => [3 * i, 200 + 160 * i, i % 2 ? sizeMm : -sizeMm]);
    planted.push([0, 1500, -sizeMm], [0, 2300, sizeMm]);
    const result = analyzed(await steppedNetwork(49, planted), 'steps');
    for (const [station, day, mm] of planted) {
      const found = stepsOf(result, station).find((step) => Math.abs(dayOfStep(step) - day) <= 15);
      expect(found, `S${station}`).toMatchObject({ documented: false, applied: false });
      expect(Math.abs(found.sizeMm - mm)).toBeLessThan(1.2);
    }
    expect(result.summary.candidates - planted.length).toBeLessThan(4.9);
  });

  it('has its candidates applied only on request', async () => {
    const network = await steppedNetwork(6, [[0, 1400, 15]]);
    for (const method of ['standard', 'classic']) {
      const excess = (steps) => {
        const [stepped, neighbour] = analyzed(network, 'trend', { variable: 'ztd', steps, method }).stations;
        return { count: stepped.stepCount, perYear: stepped.trendPerYear - neighbour.trendPerYear };
      };
      expect(excess('documented')).toEqual({ count: 0, perYear: expect.closeTo(2.8, 0) });
      expect(excess('detected')).toMatchObject(
        method === 'classic' ? { count: 1 } : { count: 1, perYear: expect.closeTo(0, 0) },
      );
    }
  });

  it('finds nothing in a series without noise', async () => {
    const network = await networkOfRecords(
      dailyDelays(gridStations(4), 1500, (station, i) => 2400 + (station * i) / 1000),
    );
    expect(analyzed(network, 'steps').summary.candidates).toBe(0);
  });
});

describe.skipIf(sharedDataIsAbsent)('GNSS minus ERA5', () => {
  /** The differences go in as a table of delays, on top of a constant. */
  async function stepsIn(id, ...otherFiles) {
    const folder = mkdtempSync(path.join(tmpdir(), 'steps-'));
    const lines = readFileSync(sharedData('steps', `${id}.csv`), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const rows = lines.map((line) => line.split(',')).map(([date, mm]) => `${id},${date},${(2400 + +mm).toFixed(2)}`);
    writeFileSync(path.join(folder, 'delays.csv'), ['station,date,ztd_mm', ...rows].join('\n'));
    writeFileSync(path.join(folder, 'stations.csv'), `id,lat,lon,altitude_m\n${id},50,10,100\n`);
    const network = await networkOfFiles([folder, ...otherFiles]).finally(() => rmSync(folder, { recursive: true }));
    return analyzed(network, 'steps').stations[0].steps;
  }

  it.each([false, true])('steps once at clgo, and never at 0alf (with the log: %s)', async (documented) => {
    const log = documented ? [sharedData('steps', 'events.csv')] : [];
    const isLarge = ({ sizeMm }) => Math.abs(sizeMm) > 0.5;
    const large = (await stepsIn('clgo', ...log)).filter(isLarge);
    expect(large).toMatchObject([{ documented }]);
    expect(Math.abs(parseIsoDate(large[0].date) - parseIsoDate('2005-04-09'))).toBeLessThanOrEqual(5);
    expect(Math.abs(large[0].sizeMm - 2.75)).toBeLessThan(0.3);
    expect((await stepsIn('0alf', ...log)).filter(isLarge)).toEqual([]);
  });
});
