import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { daysOf, networkOf, optionsOf, pathOf, place, seriesOf, textOf } from '@/lib/testing/cases';
import { analyzed, importedInto, networkIn } from '@/lib/testing/datasets';
import { read, refusal } from '@/lib/testing/reading';
import { lines } from '@/lib/testing/sample-files';
import { sharedData, sharedDataIsAbsent } from '@/lib/testing/shared-data';
import { networkOfTexts } from '@/lib/testing/texts';

describe('the files of other software', () => {
  it.each([
    [['QAAAhr_2020.plt'], { pwvMm: 19, pressureHpa: 1005, temperatureC: 10 }],
    [['QAAAnrt_2020.plot'], { pressureHpa: 1005, temperatureC: 10 }],
    [['ztd_2020061_qaaa', 'htg_2020061_qaaa'], { northMm: -0.5, eastMm: 0.2 }],
    [['gipsyx.tdp'], { northMm: -0.5, eastMm: 0.2 }],
    [['cost716.dat'], { pwvMm: NaN, northMm: NaN, pressureHpa: NaN, temperatureC: NaN }],
    [['met_qaaa.20061'], { pressureHpa: 1005, temperatureC: 10.05, northMm: NaN }],
    [['spaces.txt', 'qaaa0610.20m'], { pressureHpa: 1005, temperatureC: 10 }],
  ])('%s give their day', async (names, others) => {
    const network = await networkOf('stations.csv', ...names);
    const expected = { ztdMm: 2415, ...others };
    expect(Object.fromEntries(Object.keys(expected).map((column) => [column, daysOf(network, column)[0]]))).toEqual(
      expected,
    );
    expect(analyzed(network, 'series', { station: 'QAAA', variable: 'ztd' })).toMatchObject({
      days: ['2020-03-01'],
      warnings: [],
    });
  });

  it.each(['gipsyx.tdp', 'cost716.dat', 'qaaa00jpn_20200301.log', 'rtklib.stat'])(
    '%s gives the position',
    async (name) => {
      expect((await read(textOf(name), name, optionsOf('--station QAAA'))).stations).toMatchObject([
        { id: 'QAAA', ...place(36.2, 140.1, 70) },
      ]);
    },
  );

  it('RTKLIB needs its station, and gives no gradient', async () => {
    expect(await refusal(textOf('rtklib.stat'))).toContain('--station ID');
    const { store, report } = await importedInto([pathOf('rtklib.stat')], optionsOf('--station QAAA'));
    expect(seriesOf(await networkIn(store), 'ztd')).toEqual({ '2020-03-01': 2415 });
    expect(report.notes).toEqual([expect.stringContaining('unit is not established')]);
    expect(await refusal(textOf('rtklib.stat').replaceAll(',2.4', ',0.14'), 'a', optionsOf('--station A'))).toContain(
      'wet delay',
    );
  });

  it('a site log gives each antenna after the first', async () => {
    const { events } = await read(textOf('qaaa00jpn_20200301.log'));
    expect(events).toEqual([
      { station: 'QAAA', date: '2009-06-10', description: 'Antenna FAKEANT1 NONE 11 to FAKEANT2 DOME 22' },
    ]);
  });

  it('COST-716 rolls over at midnight, passes over slants, and misses no sample', async () => {
    const text = textOf('cost716.dat').replace(' 21  0  0', '  1  0  0').replace('\n   0\n', '\n   1\nG01 4000.0\n');
    expect((await read(text)).delays.at(-1)).toEqual({
      station: 'QAAA',
      time: '2020-03-02T01:00:00',
      ztdMm: 2430,
      sigmaMm: 2,
    });
    expect(await refusal(text.slice(0, text.indexOf('  1  0  0')))).toContain('3 samples, but its header says 4');
  });

  it('RINEX 3 has four-digit years, long ids, blank values and rows of two lines', async () => {
    const labelled = (text: string, label: string) => text.padEnd(60) + label;
    const types = 'WS WD RI HI ZW ZD HR TD PR'
      .split(' ')
      .map((type) => type.padStart(6))
      .join('');
    const row = (hour: number, celsius: string) => [
      ` 2020 03 01 ${String(hour).padStart(2, '0')} 00 00${'    1.0'.repeat(6)}       ${celsius.padStart(7)}`,
      '     1005.0',
    ];
    const text = lines(
      labelled('     3.05           METEOROLOGICAL DATA', 'RINEX VERSION / TYPE'),
      labelled('QAAA00JPN', 'MARKER NAME'),
      labelled(`     9${types}`, '# / TYPES OF OBSERV'),
      labelled('', 'END OF HEADER'),
      ...[0, 6, 12, 18].flatMap((hour) => row(hour, `${hour + 1}.0`)),
    );
    const network = await networkOfTexts({ list: textOf('stations.csv'), delays: textOf('spaces.txt'), text });
    expect([daysOf(network, 'temperatureC'), daysOf(network, 'pressureHpa')]).toEqual([[10], [1005]]);
  });

  it.each([
    [
      `${'     3.04           OBSERVATION DATA    M'.padEnd(60)}RINEX VERSION / TYPE\n`,
      /RINEX observation.*Process them first/,
    ],
    ['<!DOCTYPE html>\n<title>Log in</title>\n', /HTML.*download it again/],
    ['BZh91AY&SY', /bzip2.*Unpack/],
    [textOf('QAAAhr_2020.plt'), /SuomiNet.*Name it/],
    [textOf('gipsyx.tdp').replaceAll('DryZ', 'Other'), /wet delay \(ZWD\) only/],
  ])('says what a file seems to be (%#)', async (text, cause) => expect(await refusal(text, 'a.plt')).toMatch(cause));
});

describe.skipIf(sharedDataIsAbsent)('real files of other software', () => {
  const readReal = (name: string) => read(readFileSync(sharedData('software', name)), name);
  const meanOn = (rows, station: string, date: string, column: string) => {
    const values = rows.filter((row) => row.station === station && row.time.startsWith(date)).map((row) => row[column]);
    return [values.length, values.reduce((sum, value) => sum + value) / values.length];
  };

  it.each([
    ['AZAMdy_2015.plt', 'AZAM', '2015-01-03', 'ztdMm', 48, 2108.45],
    ['P014nrt_2011.plot', 'P014', '2011-01-03', 'ztdMm', 38, 2057.96],
    ['cost', 'AASC', '2021-02-01', 'ztdMm', 4, 2288.85],
    ['gipsyx_tdp', 'USN3', '2011-12-01T00:05', 'ztdMm', 1, 2363],
    ['pwv_tjjd.txt', 'TJJD', '2017-06-05', 'ztdMm', 48, 2649.25],
    ['ztd_2020003_abpo', 'ABPO', '2020-01-03', 'ztdMm', 2880, 2152.3],
    ['htg_2020003_abpo', 'ABPO', '2020-01-03', 'northMm', 2, 0.5535],
    ['htg_2020003_abpo', 'ABPO', '2020-01-03', 'eastMm', 2, 0.666],
  ])('%s', async (name, station, date, column, count, mean) => {
    expect(meanOn((await readReal(name)).delays, station, date, column)).toEqual([count, expect.closeTo(mean, 2)]);
  });

  it('a site log, RINEX met, and GIPSY without a dry delay', async () => {
    expect((await readReal('WTZR00DEU_20200602.log')).events.map(({ date }) => date)).toEqual([
      '2002-07-02',
      '2009-01-19',
      '2010-06-30',
    ]);
    expect((await readReal('rinex_met')).weather).toHaveLength(144);
    expect((await readReal('gode0030.96m')).weather[0]).toMatchObject({
      station: 'GODE',
      pressureHpa: expect.closeTo(1000, -1),
    });
    await expect(readReal('gipsy_tdp')).rejects.toThrow('wet delay');
  });
});
