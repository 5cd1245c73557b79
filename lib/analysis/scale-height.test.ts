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

  it('is scattered by mountains far less in the standard method', async () => {
    const network = await simulated({ noise: 0, terrain: 2 });
    const [standard, classic] = ['standard', 'classic'].map(
      (method) => analyzed(network, 'scale-height', { method }).summary,
    );
    expect(Math.abs(standard.medianKm / 5 - 1)).toBeLessThan(0.03);
    expect(standard.spreadKm).toBeLessThan(0.6 * classic.spreadKm);
  });

  it('tells north from east, and takes the neighbours that enclose the station', async () => {
    // Kilometres north and east of the centre.
    const places = { C: [0, 0], N: [40, 0], SW: [-20, -35], SE: [-20, 35] };
    const slope = (day) => [0.1 * Math.sin(day), 0.2 * Math.cos(1.7 * day)];
    const rows = Object.values(places).flatMap(([north, east], station) =>
      Array.from({ length: 40 }, (_, day) => ({
        station,
        day,
        ztdMm: 2400 + north * slope(day)[0] + east * slope(day)[1],
      })),
    );
    const network = await networkOfRecords({
      stations: Object.entries(places).map(([id, [north, east]]) => ({
        id,
        kind: 'gnss',
        lat: north / 110.574,
        lon: 10 + east / 111.32,
        altitudeM: 0,
      })),
      delays: [
        {
          daily: true,
          stations: Object.keys(places),
          stationIndex: rows.map(({ station }) => station),
          timeS: rows.map(({ day }) => day * 86_400),
          ztdMm: rows.map(({ ztdMm }) => ztdMm),
          northMm: rows.map(({ day }) => 4 * slope(day)[0]),
          eastMm: rows.map(({ day }) => 8 * slope(day)[1]),
        },
      ],
    });
    const { stations, excluded } = analyzed(network, 'scale-height');
    expect(stations).toMatchObject([
      { id: 'C', northKm: expect.closeTo(4, 1), eastKm: expect.closeTo(8, 1), northR: 1, days: 40 },
    ]);
    expect(stations[0].neighbours.sort()).toEqual(['N', 'SE', 'SW']);
    expect(excluded.map(({ code }) => code)).toEqual(['no-triangle', 'no-triangle', 'no-triangle']);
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
    expect(line.slope / line.r).toBeCloseTo(mapped.northKm, 2);
    expect(fitLine(dense(triangle!.observedZtdMm), dense(triangle!.interpolatedZtdMm)).r).toBeGreaterThan(0.99);
  });
});
