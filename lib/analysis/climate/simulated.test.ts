import { describe, expect, it } from 'vitest';
import { dot } from '@/lib/numeric/cholesky';
import { fitLine } from '@/lib/numeric/statistics';
import { simulateRecords, simulationTruth } from '@/lib/simulate/simulate';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

const congruence = (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));

describe('the simulator’s climate modes, under calm weather', async () => {
  const calm = { weather: 0.1, modes: 2, trend: 0, stepShare: 0, undocumentedShare: 0, lateShare: 0 };
  const options = { stations: 150, years: 12, epochsPerDay: 0 as const, ...calm };
  const network = await networkOfRecords(simulateRecords(options));
  const truth = simulationTruth(options).stations;
  const nino3Mm = truth.map((station) => station.meanPwvMm * station.pwvSharePerNino3);
  const pdoMm = truth.map((station) => station.meanPwvMm * station.pwvSharePerPdo);

  it('come back from the joint regression', () => {
    const { stations } = analyzed(network, 'correlation');
    expect(stations.map(({ id }) => id)).toEqual(truth.map(({ id }) => id));
    const [enso, pdo] = ['enso', 'pdo'].map((part) => stations.map(({ joint }) => joint[part].slope));
    expect(congruence(enso, nino3Mm)).toBeGreaterThan(0.99);
    expect(congruence(pdo, pdoMm)).toBeGreaterThan(0.99);
    expect(Math.abs(fitLine(pdoMm, pdo).slope - 1)).toBeLessThan(0.1);
  });

  it('give the correlations that the planted amplitudes predict, significant where one mode rules', () => {
    const { stations } = analyzed(network, 'correlation', { index: 'nino3' });
    const { nino3, pdo } = network.indices;
    const months = nino3.values.subarray(24, 24 + 12 * options.years);
    const predicted = truth.map((_, i) => {
      const planted = months.map((value, month) => nino3Mm[i] * value + pdoMm[i] * pdo.values[24 + month]);
      return fitLine(months, planted).r;
    });
    const found = stations.map(({ r }) => r);
    expect(congruence(predicted, found)).toBeGreaterThan(0.99);
    const ruled = stations.filter((_, i) => Math.abs(predicted[i]) > 0.95);
    expect(ruled.length).toBeGreaterThan(10);
    expect(ruled.filter(({ significant }) => !significant)).toEqual([]);
  });

  it('span the first two EOFs', () => {
    const { stations } = analyzed(network, 'eof', { modes: 2 });
    const patterns = [0, 1].map((k) => stations.map(({ loadings }) => loadings[k]));
    for (const planted of [nino3Mm, pdoMm]) {
      expect(Math.hypot(...patterns.map((pattern) => congruence(pattern, planted)))).toBeGreaterThan(0.99);
    }
  });
});

describe.each(['standard', 'classic'])('in the %s method', async (method) => {
  const network = await networkOfRecords(simulateRecords({ stations: 6, years: 4, lateShare: 0 }));

  it.each([
    ['pwv', 'mm'],
    ['ztd', 'mm'],
    ['zwd', 'mm'],
    ['temperature', 'K'],
  ])('every analysis has a number for %s at every station', (variable, unit) => {
    const params = { variable, method };
    const numbers = [
      analyzed(network, 'cubic', params).stations.map((station) => station.cubicCoefficient),
      analyzed(network, 'residual', { ...params, season: 'all' }).stations.map((station) => station.residual),
      analyzed(network, 'eof', params).stations.map((station) => station.loadings[0]),
      analyzed(network, 'correlation', params).stations.map((station) => station.r),
    ];
    expect(numbers.map((values) => values.filter(Number.isFinite).length)).toEqual([6, 6, 6, 6]);
    expect(analyzed(network, 'cubic', params).unit).toBe(`${unit}/yr³`);
  });

  it.each(['cubic', 'residual', 'eof', 'correlation'] as const)(
    '%s lists every station of a window that is too short or empty',
    (name) => {
      for (const [window, code] of [
        [{ to: '1997-06-30' }, 'short-record'],
        [{ from: '2050-01-01', to: '2060-01-01' }, 'no-data'],
      ] as const) {
        const { stations, excluded } = analyzed(network, name, { method, ...window });
        expect([stations, excluded.map((station) => station.code)]).toEqual([[], Array(6).fill(code)]);
      }
    },
  );
});
