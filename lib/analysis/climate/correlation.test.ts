import { describe, expect, it } from 'vitest';
import { Random } from '@/lib/numeric/random';
import { analyzed } from '@/lib/testing/datasets';
import { plantedNetwork } from '@/lib/testing/planted';
import { monthOf } from '../core/months';

const random = new Random(1);
function redIndex(memory) {
  let value = random.normal();
  return Array.from({ length: 240 }, () => (value = memory * value + Math.sqrt(1 - memory ** 2) * random.normal()));
}
const monthAt = (day) => monthOf(day) - 2000 * 12;

describe('stations that follow an index', async () => {
  const nino3 = redIndex(0.7);
  const pdo = redIndex(0.8).map((value, i) => value + nino3[i]);
  const responses = [
    (month) => 8 * nino3[month],
    (month) => -8 * (nino3[month - 4] ?? 0),
    (month) => ([11, 0, 1].includes(month % 12) ? 8 * nino3[month] : 0),
  ];
  const network = await plantedNetwork({
    stations: 3,
    years: 20,
    anomalyMm: (station, day) => responses[station](monthAt(day)) + 10 * random.normal(),
    indices: { nino3, pdo, brief: [1, 2, 3, 1, 2] },
  });
  const run = (params) => analyzed(network, 'correlation', { variable: 'ztd', index: 'nino3', ...params });

  it('do so at their own lag, where a positive lag means that the index leads', () => {
    expect(run({}).stations[0]).toMatchObject({ slope: expect.closeTo(8, 0), months: 240, significant: true });
    const byLag = [-4, 0, 3, 4, 5].map((lag) => ({ lag, ...run({ lag }).stations[1] }));
    expect(byLag.sort((a, b) => a.r - b.r)[0]).toMatchObject({ lag: 4, significant: true });
  });

  it('do so in their own season', () => {
    const [winter, summer] = ['DJF', 'JJA'].map((season) => run({ season }).stations[2]);
    expect(winter.r).toBeGreaterThan(0.9);
    expect([winter.months, winter.significant, summer.significant]).toEqual([60, true, false]);
  });

  it('seem to follow the PDO too, until both are fitted together', () => {
    const { significant, joint } = run({ index: 'pdo' }).stations[0];
    expect(significant).toBe(true);
    expect(joint).toMatchObject({
      enso: { slope: expect.closeTo(8, 0), significant: true },
      pdo: { slope: expect.closeTo(0, 0) },
    });
    expect(joint.enso.share).toBeGreaterThan(2 * joint.pdo.share);
  });

  it('give the network’s correlation at every lag', () => {
    const { r, byLag } = run({ lag: 4 }).network;
    expect(run({}).network.byLag).toEqual(byLag);
    expect(byLag.find(({ lag }) => lag === 4).r).toBe(r);
  });

  it('are left out for an index that is too short', () => {
    expect(run({ index: 'brief' }).excluded.map(({ code }) => code)).toEqual(Array(3).fill('few-months'));
  });

  it.each(['ao', 'constructor'])('say how to add the missing index %s', (index) => {
    expect(() => run({ index })).toThrow(/it has brief, nino3, pdo.*vapor-atlas fetch indices --dataset test/);
  });
});

it('finds nothing in slow noise, which has few effective months', async () => {
  const noise = Array.from({ length: 60 }, () => redIndex(0.9));
  const anomalyMm = (station, day) => 10 * noise[station][monthAt(day)];
  const network = await plantedNetwork({ stations: 60, years: 15, anomalyMm, indices: { pdo: redIndex(0.9) } });
  const { summary, stations } = analyzed(network, 'correlation', { variable: 'ztd' });
  expect(summary).toMatchObject({ significant: 0, joint: null });
  expect(summary.medianEffectiveMonths).toBeLessThan(40);
  // Counted as 180 independent months, these would pass.
  expect(stations.filter(({ r }) => Math.abs(r) > 1.96 / Math.sqrt(180)).length).toBeGreaterThan(20);
});
