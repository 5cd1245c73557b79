import { expect, it } from 'vitest';
import { civilDate, SECONDS_PER_DAY } from '@/lib/numeric/days';
import { dailyDelays, gridStations, START_DAY } from '@/lib/testing/daily-network';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

it("takes a season's days, and measures coverage on them", async () => {
  const ztdMm = (station, i) => {
    const { month } = civilDate(START_DAY + i);
    return station === 2 && month > 8 ? NaN : 2400 + month - 10 * Math.floor(station / 2);
  };
  const network = await networkOfRecords(dailyDelays(gridStations(3), 366, ztdMm));
  const { stations, summary } = analyzed(network, 'mean', { variable: 'ztd', season: 'JJA', minCoverage: 1 });
  expect(stations[0]).toMatchObject({ days: 92, mean: expect.closeTo(2400 + (6 * 30 + 7 * 31 + 8 * 31) / 92, 3) });
  expect(summary).toMatchObject({ stations: 3, perDegreeLatitude: expect.closeTo(-50, 3) });
  expect(analyzed(network, 'mean', { variable: 'ztd', season: 'SON' }).excluded).toMatchObject([{ id: 'S2' }]);
});

it('favours calm days in neither method', async () => {
  const ztdMm = [2300, 2300, 2300, 2300, 2390, 2410, 2390, 2410];
  const timeS = ztdMm.map((_, i) => (START_DAY + i / 4) * SECONDS_PER_DAY);
  const delays = [{ stations: ['S0'], stationIndex: ztdMm.map(() => 0), timeS, ztdMm }];
  const network = await networkOfRecords({ stations: gridStations(1), delays });
  const meanBy = (method) => analyzed(network, 'mean', { variable: 'ztd', method }).stations[0].mean;
  expect(meanBy('standard')).toBe(2350);
  expect(meanBy('classic')).toBe(2350);
});

it('works at the weather stations of a dataset without delays', async () => {
  const network = await networkOfRecords({
    stations: [{ id: 'W', kind: 'weather', lat: 35, lon: 139, altitudeM: 500 }],
    weather: { stations: ['W'], stationIndex: [0, 0], day: [0, 1], temperatureC: [15, 15], pressureHpa: [950, 960] },
  });
  const meanOf = (params) => analyzed(network, 'mean', params).stations[0].mean;
  expect(meanOf({ variable: 'pressure' })).toBe(955);
  expect(meanOf({ variable: 'pressure', level: 'sea' })).toBeCloseTo(955 * (291.4 / 288.15) ** 5.257, 2);
  expect(() => meanOf({})).toThrow(expect.objectContaining({ code: 'missing-delays' }));
});
