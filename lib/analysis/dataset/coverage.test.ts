import { inEnglish } from '@/lib/messages/message';
import { DROPPED } from '@/lib/series/screening';
import { analyzed, networkOfFiles } from '@/lib/testing/datasets';
import { lines, SAMPLES } from '@/lib/testing/sample-files';
import { expected, sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { networkOfTexts } from '@/lib/testing/texts';
import { describe, expect, it } from 'vitest';

const coverageOf = async (files: Record<string, string>) => analyzed(await networkOfTexts(files), 'coverage');
const stations = lines(
  'id,name,kind,lat,lon,altitude_m',
  ...['A,Twin,gnss,35,135,0', 'B,Twin,gnss,36,135,0', 'IDLE,,gnss,37,135,0', 'W,,weather,35,136,0'],
);

it('counts stations by month, days by station, and says what was left out', async () => {
  const days = ['A,2019-01-31', 'A,2019-03-01', 'B,2019-03-31', 'B,2020-04-01', 'LOST,2019-01-01', 'Twin,2019-01-01'];
  const result = await coverageOf({
    stations,
    days: lines('station,date,ztd_mm', ...days.map((row) => `${row},2400`)),
    'thin day': lines('station,time,ztd_mm', 'A,2019-02-10T03:00Z,2400'),
    weather: lines(
      'station,date,temperature_c,sea_level_pressure_hpa',
      'W,2018-12-31,1,',
      'W,2019-01-31,1,',
      'W,2019-03-01,1,1010',
    ),
    events: lines('station,date,description', 'a,2019-02-01,Radome'),
    index: SAMPLES['climate-index'],
  });
  const { step, starts, gnssStations, weatherStations } = result.timeline;
  expect([step, starts[0], starts.at(-1)]).toEqual(['month', '2018-12-01', '2020-04-01']);
  expect(gnssStations).toEqual([0, 1, 0, 2, ...Array(12).fill(0), 1]);
  expect(weatherStations).toEqual([1, 1, 0, 1, ...Array(13).fill(0)]);
  expect(result.stations).toMatchObject([
    { id: 'A', days: 2, from: '2019-01-31', to: '2019-03-01' },
    { id: 'B', days: 2, from: '2019-03-31', to: '2020-04-01' },
  ]);
  expect(result.summary).toMatchObject({
    delays: { stations: 2, idleStations: 1, stationDays: 4 },
    weather: { stations: 1, from: '2018-12-31', shareOfDelayDays: 0.25 },
    hasGradients: false,
    indices: [{ name: 'pdo', from: '2018-01', to: '2020-11' }],
    dropped: { [inEnglish(DROPPED.thinDay)]: 1, [inEnglish(DROPPED.gradient)]: 0 },
  });
  expect(result.events).toEqual([{ station: 'A', date: '2019-02-01', description: 'Radome' }]);
  expect(result.excluded.map(({ id, code }) => `${id} ${code}`).sort()).toEqual([
    'LOST no-position',
    'Twin ambiguous-name',
  ]);
});

it.each(Object.keys(SAMPLES) as (keyof typeof SAMPLES)[])('works on a dataset of nothing but %s', async (format) => {
  const { summary, timeline } = await coverageOf({ file: SAMPLES[format] });
  expect(summary.delays.stationDays).toBe(format === 'sinex-tro' ? 1 : 0);
  expect(timeline.gnssStations).toEqual({ 'sinex-tro': [1], gsod: [0, 0], ssod: [0, 0] }[format as string] ?? []);
  expect(summary.geoidModel !== null).toBe(format.endsWith('geoid'));
});

describe.skipIf(sharedDataIsAbsent)('Hungary', () => {
  it('is short enough to be counted by the day', async () => {
    const { summary, timeline } = analyzed(await networkOfFiles([sharedData('hungary')]), 'coverage');
    expect(summary).toMatchObject({ delays: { stations: expected().hungary.stations }, hasGradients: true });
    expect(timeline.step).toBe('day');
    expect(timeline.gnssStations.reduce((sum, count) => sum + count)).toBe(summary.delays.stationDays);
  });
});
