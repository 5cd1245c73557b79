import { expect, it } from 'vitest';
import { dayOf, DAYS_PER_YEAR, parseIsoDate } from '@/lib/numeric/days';
import { Random } from '@/lib/numeric/random';
import { analyzed } from '@/lib/testing/datasets';
import { plantedNetwork } from '@/lib/testing/planted';

const [maximum, minimum] = [dayOf(2002, 7, 1), dayOf(2008, 1, 1)];
/** Its t³ coefficient is 1, and it turns on the two days above. */
function wave(day) {
  const t = (day - (maximum + minimum) / 2) / DAYS_PER_YEAR;
  return t ** 3 - 3 * ((minimum - maximum) / 2 / DAYS_PER_YEAR) ** 2 * t;
}
const daysOff = (date, day) => Math.abs(parseIsoDate(date) - day);

it('finds a planted cubic at each station and for a network of which half starts late', async () => {
  const random = new Random(1);
  const pdo = Array.from({ length: 120 }, (_, month) => -wave(dayOf(2000, month + 1, 16)) / 50);
  const network = await plantedNetwork({
    stations: 6,
    years: 10,
    anomalyMm: (station, day) => (station < 3 && day < dayOf(2003, 1, 1) ? NaN : 0.3 * wave(day) + random.normal()),
    indices: { pdo },
  });
  const result = analyzed(network, 'cubic', { variable: 'ztd' });
  for (const [i, station] of result.stations.entries()) {
    expect(station).toMatchObject({ cubicCoefficient: expect.closeTo(0.3, 1.7), significant: true, bestDegree: 3 });
    expect(daysOff(station.minimum, minimum)).toBeLessThan(10);
    // A turning point before the station's first day is no finding.
    if (i < 3) expect(station.maximum).toBeNull();
    else expect(daysOff(station.maximum, maximum)).toBeLessThan(10);
  }
  expect(result.summary).toMatchObject({ stations: 6, bestDegree: 3 });
  expect(result.summary.rmsByDegree[3]).toBeCloseTo(1, 1);
  for (const cubic of [result.network, result.reversedPdo]) {
    expect(daysOff(cubic.maximum, maximum)).toBeLessThan(10);
    expect(daysOff(cubic.minimum, minimum)).toBeLessThan(10);
  }
});

it('is not led to a cubic by correlated noise, as the white-noise error is', async () => {
  const random = new Random(2);
  let weather = 0;
  const network = await plantedNetwork({
    stations: 200,
    years: 6,
    anomalyMm: () => (weather = 0.9 * weather + 5 * random.normal()),
  });
  const [standard, classic] = ['standard', 'classic'].map((method) =>
    analyzed(network, 'cubic', { variable: 'ztd', method }),
  );
  const share = ({ stations }, test) => stations.filter(test).length / stations.length;
  const holdsZero = ({ cubicCoefficient, sigma }) => Math.abs(cubicCoefficient) < 1.96 * sigma;
  expect(share(standard, holdsZero)).toBeGreaterThan(0.92);
  expect(share(standard, holdsZero)).toBeLessThan(1);
  expect(share(classic, holdsZero)).toBeLessThan(0.5);
  expect(share(standard, ({ bestDegree }) => bestDegree === 0)).toBeGreaterThan(0.9);
  expect(standard).toMatchObject({ summary: { bestDegree: 0, significant: 0 }, reversedPdo: null });
});

it('fits the network and the PDO only to the months that more than a stray station has', async () => {
  const pdo = Array.from({ length: 120 }, (_, month) => Math.sin(month / 20));
  const anomalyMm = (station, day) => (station > 0 && day < dayOf(2002, 1, 1) ? NaN : wave(day));
  const network = await plantedNetwork({ stations: 5, years: 10, anomalyMm, indices: { pdo } });
  const result = analyzed(network, 'cubic', { variable: 'ztd' });
  const firstMonth = ({ values }) => result.months[values.findIndex((value) => value !== null)];
  expect([result.network, result.reversedPdo].map(firstMonth)).toEqual(['2002-01', '2002-01']);
});
