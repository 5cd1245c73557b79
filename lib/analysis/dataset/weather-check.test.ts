import { describe, expect, it } from 'vitest';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

describe.skipIf(sharedDataIsAbsent)('JMA', () => {
  it('predicts each station from the others', async () => {
    const network = await networkOfFiles(
      ['stations.csv', 'daily_2016-2017.csv.gz'].map((name) => sharedData('jma', name)),
    );
    const { stations, summary } = analyzed(network, 'weather-check');
    expect(summary.medianTemperatureRmsC).toBeLessThan(0.95);
    expect(summary.medianPressureRmsHpa).toBeLessThan(0.35);
    const yokohama = stations.find(({ id }) => id === '47670');
    expect(yokohama.temperatureRmsC).toBeLessThan(0.6);
    expect(yokohama.pressureRmsHpa).toBeLessThan(0.22);
    // Independent values with and without the lapse rate.
    expect(summary.medianTemperatureRmsC).toBeCloseTo(0.88, 2);
    expect(analyzed(network, 'weather-check', { method: 'classic' }).summary.medianTemperatureRmsC).toBeCloseTo(
      1.02,
      2,
    );
  });
});

it('gives the error in mm of ZHD and PWV, and lists a lone station', async () => {
  const stations = [45, 45.5, 50].map((lat, i) => ({ id: `W${i}`, kind: 'weather', lat, lon: 10, altitudeM: 0 }));
  const weather = {
    stations: ['W0', 'W1', 'W2'],
    stationIndex: [0, 1, 2],
    day: [100, 100, 100],
    temperatureC: [15, 16, 16],
    seaLevelPressureHpa: [1010, 1012, 1012],
  };
  const { stations: checked, excluded } = analyzed(await networkOfRecords({ stations, weather }), 'weather-check');
  expect(checked[0]).toMatchObject({
    temperatureRmsC: 1,
    pressureBiasHpa: expect.closeTo(2, 3),
    zhdRmsMm: expect.closeTo(2 * 2.2768, 3),
    pwvRmsMm: expect.closeTo(2 * 2.2768 * 0.1575, 3),
  });
  expect(excluded).toMatchObject([{ id: 'W2', code: 'no-neighbour' }]);
});
