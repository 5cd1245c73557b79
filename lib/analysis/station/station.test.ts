import { beforeAll, describe, expect, it } from 'vitest';
import { mean } from '@/lib/numeric/statistics';
import { simulateRecords } from '@/lib/simulate/simulate';
import { dailyDelays, gridStations } from '@/lib/testing/daily-network';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

const station = 'SIM0003';
let network;
beforeAll(async () => {
  network = await networkOfRecords(simulateRecords({ stations: 8, years: 5, stepShare: 1, lateShare: 0 }));
});

describe('station', () => {
  it.each([
    {},
    { method: 'classic' },
    { variable: 'zwd', from: '1996-06-01', season: 'JJA' },
    { variable: 'temperature' },
  ])("has the map's numbers for %o", (params) => {
    const onMap = analyzed(network, 'trend', params).stations.find(({ id }) => id === station);
    const { trend } = analyzed(network, 'station', { station, ...params });
    for (const key of ['days', 'trendPerYear', 'sigma', 'whiteNoiseSigma', 'stepSigma', 'pValue', 'annualAmplitude']) {
      expect(trend[key], key).toBe(onMap[key]);
    }
  });

  it('has stages that add up to PWV, and a model and an anomaly that fit it', () => {
    const { values, raw, model, anomaly, trend, steps, intermediates } = analyzed(network, 'station', { station });
    const { ztdMm, zhdMm, zwdMm, tmK, temperatureC, pwvMm } = intermediates;
    const present = [...values.keys()].filter((i) => values[i] !== null);
    const [i] = present;
    expect(zwdMm[i]).toBeCloseTo(ztdMm[i] - zhdMm[i], 1);
    expect(tmK[i]).toBeCloseTo(70.2 + 0.72 * (temperatureC[i] + 273.15), 1);
    expect(pwvMm).toEqual(values);
    expect(values[i] - raw[i]).toBeCloseTo((steps[0].sizeMm * pwvMm[i]) / zwdMm[i], 1);
    expect(Math.sqrt(mean(present.map((day) => (values[day] - model[day]) ** 2)))).toBeCloseTo(trend.rms, 2);
    expect(mean(present.map((day) => anomaly[day]))).toBeCloseTo(0, 2);
  });

  it('lists its neighbours, nearest first', () => {
    const { neighbours } = analyzed(network, 'station', { station, detail: 'brief' });
    expect(neighbours).toHaveLength(7);
    expect(neighbours).toEqual(neighbours.toSorted((a, b) => a.distanceKm - b.distanceKm));
  });

  it('serves a weather station', () => {
    const result = analyzed(network, 'station', { station: 'SIMW001', variable: 'temperature' });
    expect(result).toMatchObject({
      source: 'weather-station',
      variables: ['zhd', 'temperature', 'pressure'],
      steps: [],
    });
    expect(result.trend.annualAmplitude).toBeGreaterThan(5);
  });

  it('says what is lacking instead of failing', async () => {
    const sparse = await networkOfRecords(dailyDelays(gridStations(2), 20, (row) => (row === 0 ? 2400 : NaN)));
    const ask = (params) => analyzed(sparse, 'station', { station: 'S0', ...params });
    expect(ask({})).toMatchObject({ values: null, lacks: { code: 'missing-weather' }, variables: ['ztd'] });
    expect(ask({ variable: 'ztd' })).toMatchObject({
      trend: null,
      noModel: { code: 'short-record' },
      summary: { days: 20 },
    });
    expect(ask({ station: 'S1' })).toMatchObject({ lacks: { code: 'missing-delays' }, neighbours: [{ id: 'S0' }] });
    expect(ask({ variable: 'ztd', from: '1990-01-01', to: '1990-02-01' })).toMatchObject({
      values: [],
      summary: { days: 0 },
    });
  });
});

describe('epochs', () => {
  it.each(['ztd', 'pwv'])('of %s average to the day, with the same steps taken off', (variable) => {
    const { days, values } = analyzed(network, 'series', { station, variable });
    const epochs = analyzed(network, 'epochs', { station, variable, from: days[20], to: days[20] });
    expect(epochs.timeS).toHaveLength(8);
    expect(Math.abs(mean(epochs.values) - values[20])).toBeLessThan(variable === 'ztd' ? 0.01 : 0.3);
    expect(epochs.correctedZtdMm[0]).not.toBe(epochs.ztdMm[0]);
  });

  it('default to the last month, and stop at a year', () => {
    expect(analyzed(network, 'epochs', { station }).params).toMatchObject({ from: '2000-12-01', to: '2000-12-31' });
    expect(() => analyzed(network, 'epochs', { station, from: '1996-01-01', to: '1998-01-01' })).toThrow(/366 days/);
  });
});
