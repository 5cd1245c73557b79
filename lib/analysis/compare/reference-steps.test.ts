import { AnalysisRunner } from '@/lib/cache/analysis-runner';
import { placeName } from '@/lib/formats/core/positions';
import type { ReanalysisColumn, Records } from '@/lib/formats/core/records';
import { importRecords } from '@/lib/ingest/importer';
import { dayOf, isoDate, parseIsoDate } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { mean } from '@/lib/numeric/statistics';
import { Store } from '@/lib/store/store';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';
import { describe, expect, it } from 'vitest';
import { parseQuery } from '../core/query';
import { findAnalysis } from '../run';

const [FIRST_DAY, DAYS, STEP_DAY] = [dayOf(2005, 1, 1), 3650, 1500];
/** For 15 °C and 1,013 hPa at sea level at 35°N, worked out by hand. */
const [FACTOR, ZHD_MM] = [0.1575, 2308.5];

interface Plan {
  count: number;
  stepMm(station: number): number;
  reference?: 'reanalysis' | 'sondes' | 'one sonde';
  seed?: number;
  logged?: boolean;
}

/** Shared weather with slow swings, and a reference that has errors of its own, slow and shared ones too. */
function recordsOf({ count, stepMm, reference = 'reanalysis', seed = 1, logged = false }: Plan): Records[] {
  const random = new Random(seed);
  const redNoise = (sd: number, memory: number) => {
    let value = 0;
    return Array.from(
      { length: DAYS },
      () => (value = memory * value + sd * Math.sqrt(1 - memory ** 2) * random.normal()),
    );
  };
  const [weather, climate, modelError] = [redNoise(5, 0.7), redNoise(1.5, 0.995), redNoise(0.15, 0.98)];
  const day = weather.map((_, i) => FIRST_DAY + i);
  const timeS = day.map((own) => own * 86_400);
  const stationIndex = day.map(() => 0);
  return Array.from({ length: count }, (_, k): Records[] => {
    const [id, place] = [`S${k}`, { lat: 35, lon: 135 + 0.6 * k, altitudeM: 0 }];
    const truth = redNoise(1, 0.3).map((mm, i) => 30 + 10 * Math.sin(i / 58.13) + weather[i] + climate[i] + mm);
    const theirs = truth.map((mm, i) => mm + modelError[i] + random.normal());
    const ztdMm = truth.map((mm, i) => ZHD_MM + mm / FACTOR + 2 * random.normal() + (i >= STEP_DAY ? stepMm(k) : 0));
    const sampled = (column: ReanalysisColumn, values: number[]) => ({
      reanalysis: { stations: [placeName(place)], stationIndex, day, column, values, utcOffsetH: 0 },
    });
    const sonde: Records = {
      stations: [{ id: `R${k}`, kind: 'sonde', ...place }],
      delays: [{ stations: [`R${k}`], stationIndex, timeS: timeS.map((time) => time + 43_200), pwvMm: theirs }],
    };
    return [
      {
        stations: [{ id, kind: 'gnss', ...place }],
        delays: [{ stations: [id], stationIndex, timeS, ztdMm, daily: true }],
        events: logged ? [{ station: id, day: FIRST_DAY + STEP_DAY, description: 'New antenna' }] : [],
      },
      sampled(
        'temperatureC',
        day.map(() => 15),
      ),
      sampled(
        'seaLevelPressureHpa',
        day.map(() => 1013),
      ),
      ...(reference === 'reanalysis'
        ? [sampled('pwvMm', theirs)]
        : k % (reference === 'sondes' ? 3 : count) === 0
          ? [sonde]
          : []),
    ];
  }).flat();
}
const networkOf = (plan: Plan) => networkOfRecords(recordsOf(plan));
const meanTrend = (network, params = {}) =>
  mean(analyzed(network, 'trend', params).stations.map((own) => own.trendPerYear));

describe.each([1, 2, 3])('seed %i', (seed) => {
  it.each(['reanalysis', 'sondes'] as const)(
    'a step at every station is found against the %s, and comes off',
    async (reference) => {
      const network = await networkOf({ count: 10, stepMm: () => 12, reference, seed });
      const { stations, warnings } = analyzed(network, 'steps');
      for (const { steps } of stations) {
        expect(steps).toMatchObject([{ shared: true, documented: false, applied: false, basis: 'reference' }]);
        expect(Math.abs(parseIsoDate(steps[0].date) - FIRST_DAY - STEP_DAY)).toBeLessThanOrEqual(5);
        expect(Math.abs(steps[0].sizeMm! / 12 - 1)).toBeLessThan(0.2);
        expect(steps[0].sigmaMm).toSatisfy((mm) => mm < 2 && Math.abs(steps[0].sizeMm! - 12) < 3 * mm);
      }
      expect(warnings[0]).toContain('the whole network steps');
      expect(analyzed(network, 'steps', { reference: 'none' }).summary.candidates).toBe(0);
      expect(analyzed(network, 'trend').stations[0].flags).toContain('unapplied-step');

      const calm = await networkOf({ count: 10, stepMm: () => 0, reference, seed });
      expect(analyzed(calm, 'steps').summary.candidates).toBe(0);
      expect(meanTrend(network) - meanTrend(calm)).toBeGreaterThan(0.15);
      expect(Math.abs(meanTrend(network, { steps: 'detected' }) - meanTrend(calm))).toBeLessThan(0.03);
    },
  );

  it.each([false, true])('a lone station’s step is sized in the difference (logged: %s)', async (logged) => {
    const network = await networkOf({ count: 1, stepMm: () => -10, seed, logged });
    const [{ steps }] = analyzed(network, 'steps').stations;
    expect(steps).toMatchObject([{ basis: 'reference', documented: logged }]);
    expect(Math.abs(steps[0].sizeMm! / -10 - 1)).toBeLessThan(0.2);
  });
});

it('does not spread one station’s step, nor one sonde’s, over the network', async () => {
  const one = analyzed(await networkOf({ count: 4, stepMm: (k) => (k === 1 ? 40 : 0) }), 'steps');
  expect(one.stations.map(({ steps }) => steps.length)).toEqual([0, 1, 0, 0]);
  const all = await networkOf({ count: 6, stepMm: () => 10, reference: 'one sonde' });
  expect(
    analyzed(all, 'steps')
      .stations.slice(1)
      .flatMap(({ steps }) => steps),
  ).toEqual([]);
  expect(analyzed(all, 'compare').stations).toMatchObject([{ id: 'S0', steps: [{ size: expect.closeTo(1.57, 0.3) }] }]);
});

it('gives the soundings a trend map and series of their own', async () => {
  const network = await networkOf({ count: 4, stepMm: () => 0, reference: 'sondes' });
  const [ours, theirs] = ['gnss', 'sondes'].map((sites) => analyzed(network, 'trend', { sites }).stations);
  expect(theirs.map(({ id }) => id)).toEqual(['R0', 'R3']);
  expect(theirs[1].trendPerYear).toBeCloseTo(ours[3].trendPerYear, 1);
  expect(analyzed(network, 'station', { station: 'R3' })).toMatchObject({
    station: { kind: 'sonde' },
    source: 'soundings',
    variables: ['pwv'],
  });
  expect(analyzed(network, 'series', { station: 'S3', reference: 'sondes' }).values).toEqual(
    analyzed(network, 'series', { station: 'R3' }).values,
  );
});

it('compares two datasets by id, and follows a change in either', async () => {
  const store = await Store.open(':memory:');
  const delaysOnly = (plan: Plan) => recordsOf(plan).filter(({ reanalysis }) => !reanalysis);
  await importRecords(store, 'f5', delaysOnly({ count: 3, stepMm: () => 3 }));
  await importRecords(store, 'f3', delaysOnly({ count: 2, stepMm: () => 0 }));
  const runner = new AnalysisRunner(store);
  const params = parseQuery(findAnalysis('compare').params, { reference: 'dataset:f3' });
  const { result, revision } = await runner.run({ dataset: 'f5', analysis: 'compare', params });
  const step = { date: isoDate(FIRST_DAY + STEP_DAY), size: expect.closeTo(3, 2) };
  expect(result).toMatchObject({
    params: { variable: 'ztd' },
    stations: [0, 1].map(() => ({
      pairs: DAYS,
      bias: expect.closeTo((3 * (DAYS - STEP_DAY)) / DAYS, 2),
      steps: [step],
    })),
    excluded: [{ id: 'S2', code: 'not-in-dataset' }],
  });
  await importRecords(store, 'f3', delaysOnly({ count: 3, stepMm: () => 0 }));
  const again = await runner.run({ dataset: 'f5', analysis: 'compare', params });
  expect([again.result.stations.length, again.revision === revision]).toEqual([3, false]);
});
