import { beforeAll, describe, expect, it } from 'vitest';
import { analyzed, networkOfFiles, networkOfRecords } from '@/lib/testing/datasets';
import { expected, sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';

describe.skipIf(sharedDataIsAbsent).each(['gsigeo2011_ver2_2.asc.gz', 'jp_gsi_gsigeo2011.tif'])(
  'GEONET with no delays, on %s',
  (file) => {
    let network, result;
    const at = (id) => result.stations.find((station) => station.id === id);
    beforeAll(async () => {
      network = await networkOfFiles([sharedData('geonet', 'stations.csv'), sharedData('geoid', file)]);
      result = analyzed(network, 'geoid');
    }, 120_000);

    it('gives the seven heights to 0.2 mm and their arrows to 0.01 mm', () => {
      const reference = Object.entries<Record<string, number>>(expected().geoid.stations);
      expect(reference).toHaveLength(7);
      for (const [id, { geoidHeightM, northMm, eastMm }] of reference) {
        expect(Math.abs(at(id).geoidHeightM - geoidHeightM)).toBeLessThan(0.0002);
        expect(Math.abs(at(id).northMm - northMm)).toBeLessThan(0.01);
        expect(Math.abs(at(id).eastMm - eastMm)).toBeLessThan(0.01);
      }
    });

    it('has the whole network, names the model and says which ZTD it assumed', () => {
      expect(result.stations).toHaveLength(1322);
      expect(result.summary.model).toMatch(/GSIGEO2011/i);
      expect(result.warnings.join()).toContain('2,400 mm');
      expect(analyzed(network, 'geoid-grid').summary.model).toBe(result.summary.model);
    });

    it('points west along the Pacific coast of Tohoku', () => {
      const coast = result.stations.filter(({ lat, lon }) => lat > 38.3 && lat < 40.3 && lon > 141.7);
      expect(coast.length).toBeGreaterThan(8);
      for (const { eastMm } of coast) expect(eastMm).toBeLessThan(0);
    });

    it("takes no slope from the sea's no-data cells, which would give thousands of mm", () => {
      for (const { northMm, eastMm, geoidHeightM } of result.stations) {
        expect([northMm, eastMm, geoidHeightM]).not.toContain(null);
        expect(Math.hypot(northMm, eastMm)).toBeLessThan(0.7);
      }
    });
  },
);

describe('a geoid that rises 1 m per degree northward and ends at 135.5°E', () => {
  const geoid = {
    model: 'Ramp',
    southLat: 35,
    westLon: 135,
    latStep: 0.01,
    lonStep: 0.01,
    rowCount: 101,
    columnCount: 101,
    heightsM: Float32Array.from({ length: 101 * 101 }, (_, i) =>
      i % 101 > 50 ? NaN : 30 + Math.floor(i / 101) / 100 - (i % 101) / 50,
    ),
  };
  const stations = Object.entries({ INLAND: 135.2, COAST: 135.495, SEA: 135.505 }).map(([id, lon]) => ({
    id,
    kind: 'gnss' as const,
    lat: 35.5,
    lon,
    altitudeM: 0,
  }));

  it('gives the coast a one-sided slope, and the sea EGM96', async () => {
    const result = analyzed(await networkOfRecords({ stations, geoid }), 'geoid');
    const [coast, inland, sea] = result.stations;
    for (const station of [inland, coast]) {
      // A degree is 110.95 km northward and 90.73 km eastward here.
      expect(station.northMm).toBeCloseTo(2400 / 110_950, 3);
      expect(station.eastMm).toBeCloseTo((-2 * 2400) / 90_730, 3);
    }
    expect(result.stations.map(({ model, oneSided }) => [model, oneSided])).toEqual([
      ['Ramp', true],
      ['Ramp', false],
      ['EGM96', false],
    ]);
    expect(sea.geoidHeightM).toBeGreaterThan(35);
    expect(result.warnings.join()).toContain('EGM96 is used where Ramp has no data (1 of 3 stations)');
  });

  it("scales the slope by a station's own mean ZTD", async () => {
    const delays = [
      { stations: ['INLAND'], stationIndex: [0, 0], timeS: [0, 86_400], ztdMm: [1100, 1300], daily: true },
    ];
    const inland = analyzed(await networkOfRecords({ stations, geoid, delays }), 'geoid').stations[1];
    expect(inland).toMatchObject({ ztdMm: 1200, nominalZtd: false });
    expect(inland.northMm).toBeCloseTo(1200 / 110_950, 3);
  });

  it('is drawn from its own nodes, or from EGM96 on request', async () => {
    const network = await networkOfRecords({ stations, geoid });
    const { grid } = analyzed(network, 'geoid-grid');
    const node = (lat, lon) =>
      grid.heightsM[
        Math.round((lat - grid.southLat) / grid.latStep) * grid.columnCount +
          Math.round((lon - grid.westLon) / grid.lonStep)
      ];
    expect([node(35.5, 135.2), node(35.5, 135.8)]).toEqual([30.1, null]);
    expect(analyzed(network, 'geoid-grid', { geoidModel: 'egm96' }).summary.model).toBe('EGM96');
  });

  it('asks for stations where there are none', async () => {
    const network = await networkOfRecords({ geoid });
    expect(() => analyzed(network, 'geoid')).toThrow(/Import a station table/);
  });
});
