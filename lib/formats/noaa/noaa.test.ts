import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { isoDate } from '@/lib/numeric/days';
import { median } from '@/lib/numeric/statistics';
import { analyzed, networkOfFiles } from '@/lib/testing/datasets';
import { read, refusal } from '@/lib/testing/reading';
import { gsodFile, lines, SAMPLES } from '@/lib/testing/sample-files';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { networkOfTexts } from '@/lib/testing/texts';

const MONTH = Array.from({ length: 30 }, (_, i) => isoDate(18262 + i));
const ID = '99901099999';

it.each([
  ['014.8,24', 1014.8],
  ['000.0,24', 1000],
  ['628.2, 8', 628.2],
  ['999.9,24', 999.9],
  ['999.9, 0', undefined],
])('GSOD’s station pressure %s is %s', async (cells, pressureHpa) => {
  const { weather } = await read(gsodFile(ID, [35, 135, 20], ['2020-01-01'], `50.0,24,9999.9,0,${cells}`));
  expect(weather).toEqual([{ station: ID, date: '2020-01-01', temperatureC: 10, pressureHpa }]);
});

it('reads the old layout, where 999.9 is always a pressure', async () => {
  expect((await read(SAMPLES['gsod-op'])).weather.slice(0, 2)).toEqual([
    { station: '09901099999', date: '2020-01-01', temperatureC: 5, seaLevelPressureHpa: 1020 },
    { station: '09901099999', date: '2020-01-02', seaLevelPressureHpa: 1002.3, pressureHpa: 999.9 },
  ]);
});

it('restores an id’s leading zero, and refuses one that a spreadsheet rounded', async () => {
  expect((await read(gsodFile('9901099999', [35, 135, 20], MONTH))).stations[0].id).toBe('09901099999');
  expect(await refusal(gsodFile('9.99E+10', [35, 135, 20], MONTH))).toMatch(/^2: .* no GSOD station id/);
  expect(await refusal(SAMPLES.gsod.slice(0, -12))).toMatch(/^3: .*cut/);
});

it('takes the height that the two pressures give, where the listed one is far from it', async () => {
  // At 5 °C, pressure falls by 4.8 % in 400 m.
  const values = '41.0,24,1020.0,24,971.3,24';
  const { stations, notes } = await read(gsodFile(ID, [35, 135, 7], MONTH, values));
  expect(Math.abs(stations[0].altitudeM! - 400)).toBeLessThan(3);
  expect(notes).toEqual([expect.stringContaining('in place of the listed 7 m')]);
  expect((await read(gsodFile(ID, [35, 135, 390], MONTH, values))).stations[0].altitudeM).toBe(390);
});

it('leaves out a station pressure whose listed height the neighbours contradict, and says so', async () => {
  const pressureWith = async (listedM: number) => {
    const network = await networkOfTexts({
      'stations.csv': lines('id,lat,lon,altitude_m', 'AAAA,35,135,0'),
      'delays.csv': lines('station,date,ztd_mm', ...MONTH.map((date) => `AAAA,${date},2400`)),
      'near.csv': gsodFile(ID, [35.01, 135, listedM], MONTH, '41.0,24,9999.9,0,971.3,24'),
      'far.csv': gsodFile('99902099999', [35.3, 135, 20], MONTH),
    });
    return analyzed(network, 'series', { station: 'AAAA', variable: 'pressure' });
  };
  expect(await pressureWith(400)).toMatchObject({ summary: { mean: expect.closeTo(1020, 0) }, warnings: [] });
  expect(await pressureWith(7)).toMatchObject({
    summary: { mean: expect.closeTo(1020, 1) },
    warnings: [expect.stringContaining(ID)],
  });
});

describe.skipIf(sharedDataIsAbsent)('NOAA’s real files', () => {
  const readReal = (name: string) => {
    const bytes = readFileSync(sharedData(name));
    return read(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  };

  it('give the values that were worked out apart', async () => {
    const samples = readFileSync(sharedData('../reference/samples.tsv'), 'utf8');
    const rows = [...samples.matchAll(/^data\/(noaa\S+)\t.*\t([\d-]+): T=(\S+) C; SLP=(\S+); STP=(\S+)/gm)];
    expect(rows.length).toBeGreaterThan(40);
    for (const [, name, date, ...values] of rows) {
      const day = (await readReal(name)).weather.find(
        (row) => `${row.date}`.replaceAll('-', '') === date.replaceAll('-', ''),
      )!;
      const found = [day.temperatureC, day.seaLevelPressureHpa, day.pressureHpa];
      expect(found, name).toEqual(values.map((value) => (value === 'missing' ? undefined : Number(value))));
    }
  });

  it.each([
    ['isd-history.csv.gz', '47662099999'],
    ['ghcnh-station-list.csv.gz', 'JAI0000RJTD'],
  ])('%s has Tokyo', async (name, id) => {
    const tokyo = (await readReal(`noaa/${name}`)).stations.find((station) => station.id === id);
    expect(tokyo).toMatchObject({ lat: expect.closeTo(35.683, 2), altitudeM: 36, name: 'TOKYO, JA' });
  });

  it('give Hungary its PWV, and a budget that leaves half as much unexplained as the thesis’s', async () => {
    const network = await networkOfFiles([sharedData('hungary'), sharedData('noaa/hungary-2024')]);
    const window = { from: '2024-02-01', to: '2024-02-29' };
    expect(analyzed(network, 'mean', window).stations.length).toBeGreaterThanOrEqual(51);
    const unexplainedMm = (budget: 'physical' | 'thesis') => {
      const { stations } = analyzed(network, 'gradient-budget', { ...window, budget });
      const components = ['northMm', 'eastMm'] as const;
      return Math.hypot(...components.map((key) => median(stations.map(({ unexplained }) => unexplained[key] ?? NaN))));
    };
    expect(unexplainedMm('physical')).toBeLessThan(unexplainedMm('thesis') / 2);
  });
});
