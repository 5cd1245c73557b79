import { describe, expect, it } from 'vitest';
import { fitPlane, offsetKm } from '@/lib/numeric/plane';
import { mean, median } from '@/lib/numeric/statistics';
import { simulateRecords } from '@/lib/simulate/simulate';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { localWetPlanes } from './local-slope';

const length = ({ northMm, eastMm }) => Math.hypot(northMm, eastMm);

/** 5 by 5 stations on the equator, 50 km apart. */
const lattice = Array.from({ length: 25 }, (_, i) => {
  const [northKm, eastKm] = [50 * (Math.floor(i / 5) - 2), 50 * ((i % 5) - 2)];
  return { id: `W${i}`, northKm, eastKm, lat: northKm / 110.574, lon: eastKm / 111.32, altitudeM: 0, utcOffsetH: 0 };
});

describe.skipIf(sharedDataIsAbsent)("JMA's winter pressure", () => {
  it('gives a westward dry gradient of about 0.09 mm', async () => {
    const network = await networkOfFiles(
      ['stations.csv', 'daily_2016-2017.csv.gz'].map((file) => sharedData('jma', file)),
    );
    const result = analyzed(network, 'gradient-budget', { season: 'DJF', method: 'classic' });
    const north = result.weatherStations.filter(({ lat }) => lat > 30);
    const plane = fitPlane(
      north.map((at) => ({ ...offsetKm({ lat: 36, lon: 137 }, at), value: at.seaLevelPressureHpa, weight: 1 })),
    )!;
    expect(Math.abs(6.8 * 2.2768 * plane.north + 0.035)).toBeLessThan(0.005);
    expect(Math.abs(6.8 * 2.2768 * plane.east + 0.087)).toBeLessThan(0.005);
    // The local fits scatter about that one plane.
    expect(Math.abs(mean(north.map(({ dry }) => dry.eastMm)) + 0.087)).toBeLessThan(0.02);
    expect(result.summary.dry.eastMm).toBeLessThan(-0.06);
    expect(result.stations[0].observed).toEqual({ northMm: null, eastMm: null });
    expect(result.warnings.join()).toContain('no delay gradients');
  }, 60_000);
});

describe('gradient-budget', () => {
  it('turns 5 hPa per 500 km into 0.155 mm, though a station misses the days of high pressure', async () => {
    const rows = lattice.flatMap((station, index) =>
      Array.from({ length: 40 }, (_, day) => ({
        index,
        day,
        hPa: 1000 + (day < 10 ? 30 : 0) + station.eastKm / 100,
      })).filter(({ day }) => index !== 13 || day >= 10),
    );
    const network = await networkOfRecords({
      stations: lattice.map(({ id, lat, lon }) => ({ id, lat, lon, altitudeM: 0, utcOffsetH: 0, kind: 'weather' })),
      weather: {
        stations: lattice.map(({ id }) => id),
        stationIndex: rows.map(({ index }) => index),
        day: rows.map(({ day }) => day),
        seaLevelPressureHpa: rows.map(({ hPa }) => hPa),
        temperatureC: rows.map(() => 15),
      },
    });
    const { stations } = analyzed(network, 'gradient-budget', { scaleHeightKm: 6.8 });
    expect(stations).toHaveLength(25);
    for (const { dry } of stations)
      expect(dry).toEqual({ northMm: expect.closeTo(0, 3), eastMm: expect.closeTo(0.155, 3) });
    expect(analyzed(network, 'gradient-budget', { scaleHeightKm: 3.4 }).summary.dry.eastMm).toBeCloseTo(0.155 / 2, 3);
  });

  it('turns 130 mm of ZWD per 1,000 km into 0.88 mm, though the land rises eastward', () => {
    const samples = lattice.map((place, i) => {
      const altitudeM = 4 * (place.eastKm + 100) + 150 * (i % 3);
      return { station: { ...place, altitudeM }, value: (200 - 0.13 * place.northKm) * Math.exp(-altitudeM / 1900) };
    });
    const plane = localWetPlanes(samples as never)({ ...lattice[12], altitudeM: 0 } as never)!;
    expect(6.8 * plane.north).toBeCloseTo(-0.884, 2);
    expect(Math.abs(6.8 * plane.east)).toBeLessThan(0.03);
  });

  it.each(['all', 'DJF'])(
    'closes on a simulated network with mountains, gaps and late starts (%s)',
    async (season) => {
      const network = await networkOfRecords(
        simulateRecords({ stations: 140, years: 3, epochsPerDay: 0, undocumentedShare: 0, stepShare: 0 }),
      );
      const { stations, summary } = analyzed(network, 'gradient-budget', { season });
      expect(stations.length).toBeGreaterThan(120);
      expect(median(stations.map(({ unexplained }) => length(unexplained)))).toBeLessThan(
        0.15 * summary.observed.rmsMm,
      );
      expect(summary.explainedFraction).toBeGreaterThan(0.95);
      const { observed, dry, thermal, wet, geoid, unexplained } = stations[0];
      expect(dry.northMm + thermal.northMm + wet.northMm + geoid.northMm + unexplained.northMm).toBeCloseTo(
        observed.northMm,
        4,
      );
    },
    60_000,
  );
});
