import { describe, expect, it } from 'vitest';
import { fitLine } from '@/lib/numeric/statistics';
import { simulateRecords } from '@/lib/simulate/simulate';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

const simulated = (options) =>
  networkOfRecords(
    simulateRecords({
      stations: 200,
      years: 1,
      epochsPerDay: 0,
      weatherStations: 0,
      stepShare: 0,
      undocumentedShare: 0,
      ...options,
    }),
  );

/** A station inside three others, with scale heights of 4 km north and 8 km east, under vapour that comes and goes. */
function fourStations(northCornerM) {
  const places = [
    { id: 'C', northKm: 0, eastKm: 0, altitudeM: 0 },
    { id: 'N', northKm: 40, eastKm: 0, altitudeM: northCornerM },
    { id: 'SW', northKm: -20, eastKm: -35, altitudeM: 0 },
    { id: 'SE', northKm: -20, eastKm: 35, altitudeM: 0 },
  ];
  const rows = places.flatMap(({ northKm, eastKm, altitudeM }, station) =>
    Array.from({ length: 200 }, (_, day) => {
      const [north, east] = [0.1 * Math.sin(day), 0.2 * Math.cos(1.7 * day)];
      const zwdMm = (150 + 80 * Math.sin(day / 9)) * Math.exp(-altitudeM / 2200);
      return { station, day, north, east, ztdMm: 2300 + zwdMm + northKm * north + eastKm * east };
    }),
  );
  return networkOfRecords({
    stations: places.map(({ id, northKm, eastKm, altitudeM }) => ({
      id,
      kind: 'gnss',
      lat: northKm / 110.574,
      lon: 10 + eastKm / 111.32,
      altitudeM,
    })),
    delays: [
      {
        daily: true,
        stations: places.map(({ id }) => id),
        stationIndex: rows.map(({ station }) => station),
        timeS: rows.map(({ day }) => day * 86_400),
        ztdMm: rows.map(({ ztdMm }) => ztdMm),
        northMm: rows.map(({ north }) => 4 * north),
        eastMm: rows.map(({ east }) => 8 * east),
      },
    ],
  });
}

describe('scale-height', () => {
  it.each([
    [3, { noise: 0, terrain: 0 }],
    [7, {}],
    [5, { stations: 1300 }],
  ])(
    'gives back a planted %d km with %j, within 3 percent',
    async (scaleHeightKm, options) => {
      const { summary } = analyzed(await simulated({ scaleHeightKm, ...options }), 'scale-height');
      expect(summary.stations).toBeGreaterThan(140);
      expect(Math.abs(summary.northKm / scaleHeightKm - 1)).toBeLessThan(0.03);
      expect(Math.abs(summary.eastKm / scaleHeightKm - 1)).toBeLessThan(0.03);
    },
    60_000,
  );

  it('is not biased by three times the usual noise', async () => {
    const network = await simulated({ scaleHeightKm: 3, noise: 3, terrain: 0 });
    expect(Math.abs(analyzed(network, 'scale-height').summary.medianKm / 3 - 1)).toBeLessThan(0.1);
  });

  it('tells north from east, and takes the neighbours that enclose the station', async () => {
    const { stations, excluded } = analyzed(await fourStations(0), 'scale-height');
    expect(stations).toMatchObject([
      { id: 'C', northKm: expect.closeTo(4, 1), eastKm: expect.closeTo(8, 1), northR: 1, days: 200 },
    ]);
    expect(stations[0].neighbours.sort()).toEqual(['N', 'SE', 'SW']);
    expect(excluded.map(({ code }) => code)).toEqual(['no-triangle', 'no-triangle', 'no-triangle']);
  });

  it('is spoilt by a corner on a mountain in the classic method only', async () => {
    const network = await fourStations(800);
    const [standard, classic] = ['standard', 'classic'].map(
      (method) => analyzed(network, 'scale-height', { method }).stations[0],
    );
    expect(standard.northKm).toBeCloseTo(4, 1);
    expect(classic.northKm).toBeLessThan(2);
  });

  it("is what one station's scatter plots show", async () => {
    const network = await simulated({ stations: 40 });
    const mapped = analyzed(network, 'scale-height').stations[5];
    const { triangle, northMm } = analyzed(network, 'station-gradients', { station: mapped.id });
    const dense = (values) => values.map((value) => value ?? NaN);
    const line = fitLine(dense(triangle!.northSlopeMmPerKm), dense(northMm));
    expect(triangle!.corners.map(({ id }) => id)).toEqual(mapped.neighbours);
    expect(line.count).toBe(mapped.days);
    expect(line.r).toBeCloseTo(mapped.northR, 2);
    expect(line.slope).toBeCloseTo(mapped.northLowKm, 2);
    expect(line.slope / line.r ** 2).toBeCloseTo(mapped.northHighKm, 2);
    expect(fitLine(dense(triangle!.observedZtdMm), dense(triangle!.interpolatedZtdMm)).r).toBeGreaterThan(0.99);
  });
});
