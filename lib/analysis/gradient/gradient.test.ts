import { beforeAll, describe, expect, it } from 'vitest';
import { median } from '@/lib/numeric/statistics';
import { simulateRecords, simulationTruth } from '@/lib/simulate/simulate';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { expected, sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

const simulated = (options) =>
  networkOfRecords(
    simulateRecords({ epochsPerDay: 0, weatherStations: 0, stepShare: 0, undocumentedShare: 0, ...options }),
  );
const misses = (a, b) =>
  a.stations.map((at, i) => Math.hypot(at.northMm - b.stations[i].northMm, at.eastMm - b.stations[i].eastMm));

describe.skipIf(sharedDataIsAbsent)('Hungary, one month', () => {
  let network;
  beforeAll(async () => {
    network = await networkOfFiles([sharedData('hungary')]);
  }, 180_000);

  it.each([{}, { season: 'DJF' }, { method: 'classic' }])("gives February's means to 0.005 mm with %j", (params) => {
    const { stations } = analyzed(network, 'gradient', { from: '2024-02-01', to: '2024-02-29', ...params });
    expect(stations.length).toBeGreaterThan(60);
    for (const [id, reference] of Object.entries<Record<string, number>>(expected().hungary.february)) {
      const station = stations.find((at) => at.id === id)!;
      expect(station.days).toBe(reference.days);
      expect(Math.abs(station.northMm - reference.northMm)).toBeLessThan(0.005);
      expect(Math.abs(station.eastMm - reference.eastMm)).toBeLessThan(0.005);
      expect(station.northSigmaMm).toBeGreaterThan(0);
    }
  });

  it('has arrows with default parameters: the three-year rule is for trends', () => {
    const { stations, params } = analyzed(network, 'gradient');
    expect(stations.length).toBeGreaterThan(60);
    expect(params).toMatchObject({ from: '2024-01-31', to: '2024-03-01', season: 'all', correction: 'none' });
  });

  it('has no summer arrows, and says why', () => {
    const { stations, excluded, summary } = analyzed(network, 'gradient', { season: 'JJA' });
    expect([stations.length, excluded.length, summary.northMm]).toEqual([0, 68, null]);
  });

  it('has scale heights above vapour’s own 2.2 km, and below the thesis’s, which noise inflates', () => {
    const [standard, classic] = ['standard', 'classic'].map(
      (method) => analyzed(network, 'scale-height', { method }).summary,
    );
    for (const key of ['northKm', 'eastKm']) {
      expect(standard[key]).toBeGreaterThan(2.2);
      expect(standard[key]).toBeLessThan(classic[key]);
    }
  });

  it('has median scale heights between 3 and 6 km in the classic method', () => {
    const { stations } = analyzed(network, 'scale-height', { method: 'classic' });
    expect(stations.length).toBeGreaterThan(40);
    for (const key of ['northKm', 'eastKm']) {
      expect(median(stations.map((station) => station[key]))).toBeGreaterThan(3);
      expect(median(stations.map((station) => station[key]))).toBeLessThan(6);
    }
  });

  it('says that the budget needs weather data', () => {
    expect(() => analyzed(network, 'gradient-budget')).toThrow(/need weather data/);
  });
});

describe('the geoid correction', () => {
  const options = { stations: 80, years: 2 };
  let tilted, level;
  beforeAll(async () => {
    [tilted, level] = [await simulated(options), await simulated({ ...options, geoidTilt: 0 })];
  }, 60_000);

  it('removes a planted tilt', () => {
    const truth = analyzed(level, 'gradient');
    expect(median(misses(analyzed(tilted, 'gradient'), truth))).toBeGreaterThan(0.05);
    expect(Math.max(...misses(analyzed(tilted, 'gradient', { correction: 'geoid' }), truth))).toBeLessThan(0.003);
  });

  it('is said to smooth the field only where the tilt is in the data', () => {
    const [held, absent] = [tilted, level].map(
      (network) => analyzed(network, 'gradient', { correction: 'geoid' }).summary.smoothing!,
    );
    expect([held.smoother, absent.smoother]).toEqual([true, false]);
    expect(Math.abs(held.slope - 1)).toBeLessThan(0.25);
    expect(Math.abs(absent.slope)).toBeLessThan(0.25);
  });
});

describe('gradient steps', () => {
  const options = { stations: 60, years: 4, lateShare: 0, gradientStepSdMm: 0.5 };
  let stepped, truth;
  beforeAll(async () => {
    stepped = await simulated({ ...options, stepShare: 0.9 });
    truth = analyzed(await simulated(options), 'gradient');
  }, 60_000);

  it('come off at documented events, within the stated error', () => {
    const result = analyzed(stepped, 'gradient');
    expect(median(misses(result, truth))).toBeLessThan(0.02);
    misses(result, truth).forEach((miss, i) => {
      expect(miss).toBeLessThan(3 * Math.hypot(result.stations[i].northSigmaMm, result.stations[i].eastSigmaMm));
    });
    const planted = simulationTruth({ ...options, stepShare: 0.9, undocumentedShare: 0 }).stations;
    expect(result.stations.map(({ stepsRemoved }) => stepsRemoved)).toEqual(planted.map(({ steps }) => steps.length));
  });

  it.each([{ method: 'classic' }, { steps: 'none' }])('stay in with %j', (params) => {
    expect(median(misses(analyzed(stepped, 'gradient', params), truth))).toBeGreaterThan(0.15);
  });

  it("are off a station's series too, whose means are the map's", () => {
    const mapped = analyzed(stepped, 'gradient', { season: 'JJA' }).stations.find(
      ({ stepsRemoved }) => stepsRemoved > 0,
    )!;
    const own = analyzed(stepped, 'station-gradients', { station: mapped.id, season: 'JJA' });
    const values = own.eastMm.filter((value) => value !== null);
    expect(own.steps).toHaveLength(1);
    expect(values).toHaveLength(mapped.days);
    expect(values.reduce((a, b) => a + b) / values.length).toBeCloseTo(mapped.eastMm, 3);
    expect(mapped).toMatchObject(own.summary.means.JJA);
  });
});

describe('inputs', () => {
  const stations = [{ id: 'A', kind: 'gnss' as const, lat: 35, lon: 135, altitudeM: 0 }];
  const rows = { stations: ['A'], stationIndex: [0, 0], timeS: [0, 86_400], ztdMm: [2400, 2410], daily: true };

  it.each(['gradient', 'scale-height'] as const)('%s names the missing gradients', async (name) => {
    const network = await networkOfRecords({ stations, delays: [rows] });
    expect(() => analyzed(network, name)).toThrow(/no delay gradients/);
  });

  it('warns of a mean that points along the parallel, and states no error for two days', async () => {
    const network = await networkOfRecords({ stations, delays: [{ ...rows, northMm: [0, 0], eastMm: [-0.5, -0.7] }] });
    const result = analyzed(network, 'gradient');
    expect(result.stations[0]).toMatchObject({
      northMm: 0,
      eastMm: -0.6,
      days: 2,
      eastSigmaMm: null,
      significant: false,
    });
    expect(result.warnings.join()).toContain('does not point to the equator');
    expect(analyzed(network, 'scale-height').excluded).toMatchObject([{ id: 'A', code: 'no-triangle' }]);
  });
});
