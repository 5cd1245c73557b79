import { expect, it } from 'vitest';
import { dailyDelays, gridStations } from '@/lib/testing/daily-network';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

it('gives back a planted rate, passing over days without positive PWV', async () => {
  const { stations, delays } = dailyDelays(gridStations(1), 365, () => 2400);
  const temperatureC = delays[0].ztdMm.map((_, i) => 12 + 13 * Math.sin(i / 58));
  const pwvMm = temperatureC.map((celsius, i) => (i < 5 ? -0.2 : 8 * Math.exp(0.065 * celsius)));
  const network = await networkOfRecords({ stations, delays: [{ ...delays[0], temperatureC, pwvMm }] });
  const planted = { days: 360, percentPerKelvin: expect.closeTo(6.5, 2), pwvAt0CMm: expect.closeTo(8, 2) };
  expect(analyzed(network, 'clausius-clapeyron').stations).toMatchObject([planted]);
  expect(analyzed(network, 'station', { station: 'S0' }).clausiusClapeyron).toMatchObject(planted);
});
