import { describe, expect, it } from 'vitest';
import { read, refusal, tryReading } from '@/lib/testing/reading';
import { CPC_AO, geoTiff, JMA_INDEX, lines, SAMPLES, yearRow } from '@/lib/testing/sample-files';

describe('climate indices', () => {
  const months = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC';
  const jisao = lines(
    'Updated standardized values for the PDO index, derived as the leading PC.',
    `YEAR ${months}`,
    yearRow(2001),
    yearRow(2002).replace('2002', '2002**'),
    '2003**  -0.10 -0.20',
    '** Derived from other SST fields. See jisao for more.',
  );
  const psl = lines(
    '2019 2020',
    yearRow(2019),
    yearRow(2020).replace('  1.20', ' -9.90'),
    '-9.90',
    'Arctic Oscillation',
  );
  const oni = lines('SEAS YR TOTAL ANOM', 'DJF 2020 27.00 0.50', 'NDJ 2020 25.00 -1.25');
  const nino = lines('YR MON NINO1+2 ANOM NINO3 ANOM', '2020 1 24.00 -0.25 26.00 0.50');

  it.each([
    ['NCEI', SAMPLES['climate-index'], 'x.dat', 35, 'pdo 2018 1 0.1', 'pdo 2020 11 1.1'],
    ['JISAO', jisao, 'x.txt', 26, 'pdo 2001 1 -0.1', 'pdo 2003 2 -0.2'],
    ['JMA', JMA_INDEX, 'Nino_3_anomaly', 24, 'nino3 2019 1 -0.1', 'nino3 2020 12 1.2'],
    ['PSL', psl, 'x.data', 23, 'ao 2019 1 -0.1', 'ao 2020 11 1.1'],
    ['CPC’s ONI', oni, 'x.txt', 2, 'oni 2020 1 0.5', 'oni 2020 12 -1.25'],
    ['CPC’s Niño', nino, 'x.txt', 2, 'nino12 2020 1 -0.25', 'nino3 2020 1 0.5'],
    ['CPC’s AO', CPC_AO, 'monthly.ao.index', 3, 'ao 2020 1 -0.012345', 'ao 2020 3 0.054321'],
    [
      'dated rows',
      lines('Date,PDO', '2020-01-01,0.5', '2020-02-01,-9999'),
      'x.csv',
      1,
      'pdo 2020 1 0.5',
      'pdo 2020 1 0.5',
    ],
  ])('reads the layout of %s', async (_, file, name, count, first, last) => {
    const rows = (await read(file, name)).indices.map(({ index, year, month, value }) =>
      [index, year, month, value].join(' '),
    );
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([count, first, last]);
  });

  it('asks for the name of an index that has none', async () => {
    expect(await refusal(JMA_INDEX, 'anomaly')).toMatch(/--index NAME/);
    expect((await read(JMA_INDEX, 'anomaly', { indexName: 'NINO.3' })).indices[0].index).toBe('nino3');
  });

  it('refuses a table that was cut within a row', async () => {
    expect(await refusal(SAMPLES['climate-index'].slice(0, -20))).toMatch(/^5: The file is cut off/);
  });
});

describe('geoid grids', () => {
  const heightsM = Float32Array.of(30, 31, 32, 33, 34, NaN);
  const corner = { southLat: 35, westLon: 135, rowCount: 2, columnCount: 3, heightsM };

  it('reads GSI’s text, where 0.016667 is one minute', async () => {
    const { geoid } = await read(SAMPLES['gsi-geoid'], 'gsigeo2011_ver2_2.asc');
    expect(geoid).toEqual({ model: 'GSIGEO2011 v2.2', ...corner, latStep: 1 / 60, lonStep: 0.025 });
  });

  it.each([
    ['ISG', SAMPLES['isg-geoid']],
    ['GeoTIFF', geoTiff()],
  ])('turns the rows of %s to run from the south', async (_, file) => {
    expect((await read(file, 'MADEUP.tif')).geoid).toEqual({ model: 'MADEUP', ...corner, latStep: 0.5, lonStep: 0.5 });
  });

  it('puts a value in the middle of a pixel that is an area', async () => {
    expect((await read(geoTiff({ GTRasterTypeGeoKey: 1 }))).geoid).toMatchObject({ southLat: 34.75, westLon: 135.25 });
  });

  it.each([
    [SAMPLES['gsi-geoid'].replace(' 999.0000', ''), /^3: The file is cut off: it holds 5 of 6/],
    [SAMPLES['gsi-geoid'].replace(' 2 3 ', ' 90000 90000 '), /^1: .*over the limit/],
    [SAMPLES['isg-geoid'].replace('31.0000', '3100.0'), /^15: 3100 m is not a geoid height/],
    [SAMPLES['isg-geoid'].replace('MADEUP', 'Hrefconv2024'), /is no geoid/],
    [geoTiff({ GTModelTypeGeoKey: 1 }), /not in latitude and longitude/],
  ])('refuses what is no whole geoid (%#)', async (file, cause) => expect(await refusal(file)).toMatch(cause));
});

it.each([
  ['README.txt', SAMPLES['plain-delays']],
  ['notes.txt', 'Delays of 2020, station by station.\nAsk before you share them.\n'],
  ['map.png', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0, 0, 0, 1)],
  ['empty.csv', ''],
])('passes over %s', async (name, file) => expect(await tryReading(file, name)).toBeNull());
