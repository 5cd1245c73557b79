import { DAYS_PER_YEAR, isoDate, momentText, parseMoment } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { dailyDelays, gridStations, sharedZtdMm, START_DAY } from '@/lib/testing/daily-network';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { breachesOfType } from '@/lib/testing/schemas';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { describe, expect, test } from 'vitest';

const ZTD = { variable: 'ztd' };
const stations = gridStations(4);

/** ZTD every `stepHours` from START_DAY on; NaN is a gap. */
function epochNetwork(days, stepHours, ztdMm, northMm?) {
  const rows = stations
    .flatMap((_, at) => Array.from({ length: (days * 24) / stepHours }, (_, i) => ({ at, hour: i * stepHours })))
    .map((row) => ({ ...row, mm: ztdMm(row.at, row.hour) }))
    .filter(({ mm }) => !Number.isNaN(mm));
  const delays = {
    stations: stations.map(({ id }) => id),
    stationIndex: rows.map(({ at }) => at),
    timeS: rows.map(({ hour }) => (START_DAY * 24 + hour) * 3600),
    ztdMm: rows.map(({ mm }) => mm),
    ...(northMm && { northMm: rows.map(({ hour }) => northMm(hour)), eastMm: rows.map(() => 0.25) }),
  };
  return networkOfRecords({ stations, delays: [delays] });
}

test.each([
  ['2024-02-01', '2024-02-01'],
  ['2024-02-01T14:00Z', '2024-02-01T14:00Z'],
  ['2024-02-01T14:00:00.000Z', '2024-02-01T14:00Z'],
  ['2024-02-01 14:00 UTC', '2024-02-01T14:00Z'],
  ['2024-02-01T14', '2024-02-01T14:00Z'],
  ['2024-02-01T05:30+09:00', '2024-01-31T20:30Z'],
  ['2024-02-01T00:00-03:30', '2024-02-01T03:30Z'],
  ['2024-02-30', null],
  ['2024-02-01T25:00', null],
])('the time %s is %s', (text, wanted) => {
  const moment = parseMoment(text);
  expect(moment && momentText(moment)).toBe(wanted);
});

describe('snapshot', () => {
  const rising = (at, hour) => (at === 3 && hour > 28 && hour < 40 ? NaN : 2400 + 10 * at + hour / 10);

  test('gives an hour its epoch, a day its mean, and a station in a gap nothing', async () => {
    const network = await epochNetwork(10, 1, rising, (hour) => hour / 100);
    const hour = analyzed(network, 'snapshot', { ...ZTD, time: '2000-01-02T10:00Z' });
    expect(hour.stations.map(({ value }) => value)).toEqual([2403.4, 2413.4, 2423.4]);
    expect(hour.stations[0]).toMatchObject({ northMm: 0.34, eastMm: 0.25, offsetMinutes: 0 });
    expect(hour.excluded).toMatchObject([{ id: 'S3', code: 'no-value-then' }]);
    // Ten days are too few for seasons, so the anomaly counts from their mean, at hour 119.5.
    expect(hour.summary.baseline).toBe('mean');
    expect(hour.stations[0].anomaly).toBeCloseTo(3.4 - 11.95, 2);
    const day = analyzed(network, 'snapshot', { ...ZTD, time: '2000-01-03' });
    expect(day.stations[0]).toMatchObject({ value: 2405.95, northMm: 0.595, offsetMinutes: null });
    expect(analyzed(network, 'snapshot', ZTD).params.time).toBe('2000-01-10');
    expect(analyzed(network, 'snapshot', { ...ZTD, time: '2010-01-01' }).stations).toEqual([]);
    expect([hour, day].flatMap((result) => breachesOfType('GET /api/datasets/{dataset}/snapshot', result))).toEqual([]);
  });

  test('takes the nearest epoch, and says how far off it is', async () => {
    const network = await epochNetwork(10, 3, rising);
    expect(analyzed(network, 'timeline', ZTD).summary.stepHours).toBe(3);
    const first = (time) => analyzed(network, 'snapshot', { ...ZTD, time }).stations[0];
    expect(first('2000-01-01T04:00Z')).toMatchObject({ value: 2400.3, offsetMinutes: -60 });
    expect(first('2000-01-01T05:15Z')).toMatchObject({ value: 2400.6, offsetMinutes: 45 });
  });

  test('counts anomalies from the seasons, and the timeline finds the wet day though stations come and go', async () => {
    const WET = 930;
    const ztdMm = (at, i) =>
      at === 0 && i < 400
        ? NaN
        : 2400 - 200 * +(at === 0) + 80 * Math.sin((2 * Math.PI * i) / DAYS_PER_YEAR) + 40 * +(i === WET);
    const network = await networkOfRecords(dailyDelays(stations, 1826, ztdMm));
    const time = isoDate(START_DAY + WET);
    for (const { anomaly } of analyzed(network, 'snapshot', { ...ZTD, time }).stations)
      expect(Math.abs(anomaly - 40)).toBeLessThan(0.3);
    const timeline = analyzed(network, 'timeline', ZTD);
    expect(timeline.summary).toMatchObject({ stepHours: null });
    expect(timeline.summary.highestAnomalies[0]).toBe(time);
    expect(Math.abs(timeline.values[400] - timeline.values[399])).toBeLessThan(2);
    expect(breachesOfType('GET /api/datasets/{dataset}/timeline', timeline)).toEqual([]);
  });

  test.skipIf(sharedDataIsAbsent)('gives BUTE the ZTD of its file', async () => {
    const network = await networkOfFiles([sharedData('hungary')]);
    const result = analyzed(network, 'snapshot', { ...ZTD, time: '2024-02-01T14:00Z' });
    expect(result.stations.find(({ id }) => id === 'BUTE').value).toBe(2403.98);
  });
});

describe('the daily cycle', () => {
  const DAYS = 730;
  const PEAKS = [15, 5.5, 23.8, 11];
  const hoursApart = (a, b) => Math.abs(((a - b + 36) % 24) - 12);

  /** The weather runs straight from one day's value to the next. */
  function planted(stepHours, seed, amplitudeOn: (day: number) => number) {
    const weather = sharedZtdMm(DAYS + 1, seed);
    const random = new Random(seed, 1);
    return epochNetwork(DAYS, stepHours, (at, hour) => {
      const [day, share] = [Math.floor(hour / 24), (hour % 24) / 24];
      const solar = hour + stations[at].lon / 15;
      const wave = amplitudeOn(day) * Math.cos((2 * Math.PI * (solar - PEAKS[at])) / 24);
      const level = weather[day] + share * (weather[day + 1] - weather[day]);
      return random.uniform() < 0.05 ? NaN : level + wave + 3 * random.normal();
    });
  }

  test.each([1, 3].flatMap((step) => [1, 2].map((seed) => [step, seed])))(
    'comes back from epochs %i h apart (seed %i)',
    async (stepHours, seed) => {
      const network = await planted(stepHours, seed, () => 6);
      const result = analyzed(network, 'diurnal', ZTD);
      expect(result.stations).toHaveLength(4);
      result.stations.forEach(({ amplitude, peakHour, significant }, at) => {
        expect(Math.abs(amplitude / 6 - 1)).toBeLessThan(0.05);
        expect(hoursApart(peakHour, PEAKS[at])).toBeLessThan(0.5);
        expect(significant).toBe(true);
      });
      const day = analyzed(network, 'mean-day', { ...ZTD, station: 'S0' });
      expect(result.stations[0]).toMatchObject(day.summary.cycle);
      expect(day.hours).toHaveLength(24 / stepHours);
      day.hours.forEach((hour, i) =>
        expect(Math.abs(day.values[i] - 6 * Math.cos((2 * Math.PI * (hour - 15)) / 24))).toBeLessThan(1),
      );
      expect(breachesOfType('GET /api/datasets/{dataset}/diurnal', result)).toEqual([]);
      expect(breachesOfType('GET /api/datasets/{dataset}/mean-day', day)).toEqual([]);
    },
  );

  test('is found in its own season only', async () => {
    const network = await planted(1, 3, (day) => (/-0[678]-/.test(isoDate(START_DAY + day)) ? 8 : 0));
    const [summer, winter] = ['JJA', 'DJF'].map((season) => analyzed(network, 'diurnal', { ...ZTD, season }));
    expect(Math.abs(summer.summary.mean - 8)).toBeLessThan(0.4);
    expect([summer.summary.significant, winter.summary.significant]).toEqual([4, 0]);
  });

  test('is not made up from two epochs a day', async () => {
    const result = analyzed(await planted(12, 1, () => 6), 'diurnal', ZTD);
    expect(result.stations).toEqual([]);
    expect(result.excluded.map(({ code }) => code)).toEqual(stations.map(() => 'no-cycle-days'));
  });
});
