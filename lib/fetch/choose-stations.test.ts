import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { TextFile } from '@/lib/formats/core/text-file';
import { readHoldings } from '@/lib/formats/ngl/lists';
import { dayOf } from '@/lib/numeric/days';
import { distanceKm } from '@/lib/numeric/geodesy';
import { holdingRow, lines } from '@/lib/testing/sample-files';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { chooseStations } from './choose-stations';

it('prefers long records that lie far apart, across the date line too', () => {
  const row = (id: string, lon: number, days: number) => holdingRow(id, 0, lon, '2000-01-01', '2020-01-01', days);
  const list = lines(
    row('LONG', 171, 7000),
    row('NEAR', 172, 6900),
    row('AFAR', -175, 6800),
    row('SHRT', -171, 300),
    row('AWAY', 0, 7000),
  );
  const box = { west: 170, south: -1, east: -170, north: 1 };
  const chosen = chooseStations(readHoldings(new TextFile('', Buffer.from(list))), { source: 'ngl', box, count: 2 });
  expect(chosen.map(({ station }) => station.id)).toEqual(['LONG', 'AFAR']);
});

describe.skipIf(sharedDataIsAbsent)('on NGL’s real list', () => {
  it('covers Japan, and only Japan, with 30 long records', () => {
    const holdings = readHoldings(new TextFile('', gunzipSync(readFileSync(sharedData('ngl', 'DataHoldings.txt.gz')))));
    const geonet = readFileSync(sharedData('geonet', 'stations.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => ({ lat: +row.split(',')[3], lon: +row.split(',')[4] }));
    const chosen = chooseStations(holdings, { source: 'ngl' });
    expect(chosen).toHaveLength(30);
    for (const { dayCount } of chosen) expect(dayCount).toBeGreaterThan(13 * 365);
    // Okinotorishima, at 20° N, has no long record at NGL.
    for (const place of geonet.filter(({ lat }) => lat > 21))
      expect(Math.min(...chosen.map(({ station }) => distanceKm(station, place)))).toBeLessThan(250);

    const all = chooseStations(holdings, { source: 'ngl', count: 2000 });
    expect(all.length).toBeGreaterThan(1300);
    // GSI's table is of 2020, and lacks the islands that got a station later.
    expect(
      all
        .filter(({ firstDay }) => firstDay < dayOf(2020, 1, 1))
        .filter(({ station }) => !geonet.some((place) => distanceKm(station, place) < 40))
        .map(({ text }) => text),
    ).toEqual([]);
  });
});
