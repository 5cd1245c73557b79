import { describe, expect, it } from 'vitest';
import { read, refusal } from '@/lib/testing/reading';
import { nglDay, SAMPLES, sinexFile, trpFile, trpRow, xyzOf } from '@/lib/testing/sample-files';

describe('Bernese TRP', () => {
  const sample = SAMPLES['bernese-trp'];
  const numbers = '2.3000  0.10150 0.00120 2.40150';

  it('gives millimetres, names with spaces, and 9.99999 as missing', async () => {
    const station = 'AAAA 12345M001';
    expect((await read(sample)).delays).toEqual([
      { station, time: '2020-02-29T21:00:00', ztdMm: 2401.5, sigmaMm: 1.2, northMm: -0.55, eastMm: 0.25 },
      { station, time: '2020-03-01T00:00:00', ztdMm: 2410.25, sigmaMm: 1.3 },
      { station: '000901', time: '2020-03-01T00:00:00', ztdMm: 2288, sigmaMm: 1.4, northMm: 0.1, eastMm: -0.2 },
    ]);
  });

  it('puts a constant at the middle of its interval, and needs no gradients in model 0', async () => {
    const file = trpFile(0, trpRow('AAAA', '2020 02 29 22 00 00', numbers, '2020 03 01 01 00 00'));
    const { delays, provenance } = await read(file);
    expect(delays).toEqual([{ station: 'AAAA', time: '2020-02-29T23:30:00', ztdMm: 2401.5, sigmaMm: 1.2 }]);
    expect(provenance).toEqual({});
  });

  it.each([
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['trailing spaces', sample.replaceAll('\n', '  \n')],
    ['collapsed spaces', sample.replace(/ +/g, ' ')],
    ['no last line end', sample.trimEnd()],
  ])('reads the same with %s', async (_, file) => expect(await read(file)).toEqual(await read(sample)));

  it('warns of a gradient model that means something else, and credits GSI by its file names', async () => {
    const { notes, provenance } = await read(sample.replace('MODEL:    4', 'MODEL:    2'), 'F500G20200600001.TRP');
    expect(notes).toEqual([expect.stringContaining('linear')]);
    expect(provenance).toEqual({ gradientModel: 2, credit: 'GSI' });
    expect((await read(sample.replace('MODEL:    4', 'MODEL:    1'))).notes).toBeUndefined();
  });

  it('counts rows whose delay is missing', async () => {
    expect((await read(sample.replace('2.41025', '9.99999'))).dropped).toEqual({ 'rows without a delay': 1 });
  });

  it.each([
    [sample.slice(0, -20), /^9: The row is cut off/],
    [sample.replace('2020 02 29', '2019 02 29'), /^7: .* is not a date/],
    [sample.replace('2.41025', '2.4x025'), /^8: "2.4x025" is not a number/],
    [trpFile(4), /no rows after the header/],
  ])('locates a fault (%#)', async (file, cause) => expect(await refusal(file)).toMatch(cause));
});

describe('SINEX_TRO', () => {
  const header = '2.00 XYZ 2020:070:00000 XYZ 2020:060:00000 2020:061:00000 P MIX';
  const solution = (...rows: string[]) => sinexFile(header, ['TROP/SOLUTION', ...rows]);

  it('swaps NGL’s gradients unless told not to, and records which', async () => {
    const [swapped, kept] = [
      await read(SAMPLES['sinex-tro']),
      await read(SAMPLES['sinex-tro'], '', { keepNglGradients: true }),
    ];
    const row = { station: 'J901', time: '2020-02-29T01:00:00', ztdMm: 2401, sigmaMm: 2, pwvMm: 19.1 };
    expect(swapped.delays[1]).toEqual({ ...row, northMm: -0.5, eastMm: 0.25 });
    expect(kept.delays[1]).toEqual({ ...row, northMm: 0.25, eastMm: -0.5 });
    expect([swapped, kept].map(({ provenance }) => provenance?.nglGradientsSwapped)).toEqual([true, false]);
    expect(swapped.antennas).toEqual([
      { station: 'J901', firstDay: 18_321, lastDay: 18_321, antenna: 'MADEUP1.00 DOME' },
    ]);
  });

  it('reads version 0.01, with its columns from the description and years of the last century', async () => {
    const { delays, stations } = await read(
      sinexFile(
        '0.01 XYZ 99:010:00000 XYZ 99:001:00000 99:002:00000 P MIX',
        ['TROP/DESCRIPTION', ' SOLUTION_FIELDS_1             TROTOT STDDEV TGNTOT STDDEV TGETOT STDDEV'],
        ['TROP/STA_COORDINATES', ` AAAA  A    1 P ${xyzOf(-33, -70, 700)} ITRF97 XYZ`],
        ['TROP/SOLUTION', ' AAAA 99:001:03600 2201.5  1.5  0.100 0.050 -0.200 0.060'],
      ),
    );
    expect(delays).toEqual([
      { station: 'AAAA', time: '1999-01-01T01:00:00', ztdMm: 2201.5, sigmaMm: 1.5, northMm: 0.1, eastMm: -0.2 },
    ]);
    expect(stations).toMatchObject([{ lat: expect.closeTo(-33, 7), lon: expect.closeTo(-70, 7) }]);
  });

  it('takes wet gradients that come before the ZTD, and says that they are wet', async () => {
    const { delays, provenance } = await read(
      solution(
        '*STATION__ ____EPOCH_____ TGEWET STDDEV TGNWET STDDEV TROTOT STDDEV',
        ' AAAA00JPN 2020:060:00000   0.30   0.05  -0.40   0.06 2400.0    1.1',
      ),
    );
    expect(delays).toMatchObject([{ ztdMm: 2400, sigmaMm: 1.1, northMm: -0.4, eastMm: 0.3 }]);
    expect(provenance?.wetGradients).toBe(true);
  });

  it.each([
    ['spaces', ' AAAA00JPN 2020:060:03600 2401.0                 0.30'],
    ['tabs', ' AAAA00JPN\t2020:060:03600\t2401.0\t\t\t0.30'],
  ])('keeps values in their columns past blank fields, with %s', async (_, row) => {
    const { delays } = await read(solution('*STATION__ ____EPOCH_____ TROTOT STDDEV TGNTOT TGETOT', row));
    expect(delays).toEqual([{ station: 'AAAA00JPN', time: '2020-02-29T01:00:00', ztdMm: 2401, eastMm: 0.3 }]);
  });

  it('believes declared metres only when the values bear them out, and weather only from sensors', async () => {
    const file = (source: string, ztd: string) =>
      sinexFile(
        header,
        [
          'TROP/DESCRIPTION',
          ` SOURCE OF MET/DATA ${source}`,
          ' TROPO PARAMETER NAMES TROTOT PRESS TEMDRY',
          ' TROPO PARAMETER UNITS 1 1 1',
        ],
        ['TROP/SOLUTION', ` AAAA00JPN 2020:060:00000 ${ztd} 1001.5 283.15`],
      );
    const [sensed] = (await read(file('OBS/LOCAL', '2.5'))).delays;
    expect(sensed).toMatchObject({ ztdMm: 2500, pressureHpa: 1001.5, temperatureC: expect.closeTo(10, 9) });
    const [modelled] = (await read(file('NWM/ECMWF', '2500.0'))).delays;
    expect(modelled).toEqual({ station: 'AAAA00JPN', time: '2020-02-29T00:00:00', ztdMm: 2500 });
  });

  it('falls back on the position in SITE/ID', async () => {
    const { stations } = await read(
      sinexFile(
        header,
        ['SITE/ID', ' AAAA00CHL  A 12345M001 P Somewhere 2   289 30  0.0 -0 30  0.0   12.5'],
        ['TROP/SOLUTION'],
      ),
    );
    expect(stations).toMatchObject([{ lat: -0.5, lon: -70.5, ellipsoidalHeightM: 12.5, aliases: ['AAAA'] }]);
  });

  it('reads files joined end to end', async () => {
    expect((await read(nglDay('J901', 2020, 1) + nglDay('J902', 2020, 2))).delays).toHaveLength(48);
  });

  it.each([
    [SAMPLES['sinex-tro'].replace('%=ENDTRO\n', ''), /%=ENDTRO is missing/],
    [SAMPLES['sinex-tro'].replace('20:060:03600', '20:400:03600'), /^14: "20:400:03600" is not an epoch/],
    [solution('*SITE ___EPOCH____ TROTOT', ' AAAA 20:060:00000 2.4'), /^4: .*looks like metres/],
  ])('locates a fault (%#)', async (file, cause) => expect(await refusal(file)).toMatch(cause));
});
