import { expect, test } from 'vitest';
import { dailyDelays, gridStations, START_DAY } from '@/lib/testing/daily-network';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

test('the cubic model holds the planted seasons and cubic together', async () => {
  const ztdMm = (i) => 2400 + 50 * Math.sin((2 * Math.PI * i) / 365.25) + 0.4 * (i / 365.25 - 3) ** 3;
  const network = await networkOfRecords(dailyDelays(gridStations(1), 2200, (_, i) => ztdMm(i)));
  const { days, values } = analyzed(network, 'station', { station: 'S0', variable: 'ztd' }).cubicModel;
  expect(days).toHaveLength(315);
  expect(Math.max(...days.map((day, i) => Math.abs(values[i] - ztdMm(day - START_DAY))))).toBeLessThan(0.02);
});
