import { describe, expect, it } from 'vitest';
import { dayOf } from '@/lib/numeric/days';
import { analyzed } from '@/lib/testing/datasets';
import { plantedNetwork } from '@/lib/testing/planted';

const within = (day, year) => day >= dayOf(year - 1, 12, 1) && day < dayOf(year, 3, 1);

describe('a wet winter in 2003 and a dry one in 2005', async () => {
  // Warm for nine months, cold for nine, and a spike too short to be an event.
  const nino3 = Array(96).fill(0).fill(1.5, 32, 41).fill(-1.5, 56, 65).fill(1, 71, 74);
  const network = await plantedNetwork({
    stations: 3,
    years: 8,
    anomalyMm(station, day) {
      // Station 1 keeps 45 days of winter 2002, and station 2 only 44.
      if (station > 0 && within(day, 2002) && day - dayOf(2001, 12, 1) >= 46 - station) return NaN;
      return within(day, 2003) ? 20 : within(day, 2005) ? -20 : 0;
    },
    indices: { nino3 },
  });
  const run = (params) => analyzed(network, 'residual', { variable: 'ztd', ...params });

  it('come back under the year of their January, with all other years', () => {
    const { stations, years, summary } = run({ year: 2003 });
    expect(years.map(({ year }) => year)).toEqual([2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007]);
    expect(stations[0]).toMatchObject({ residual: expect.closeTo(20, 1), days: 90 });
    expect(stations[0].residualByYear).toEqual([0, 0, 0, 20, 0, -20, 0, 0].map((mm) => expect.closeTo(mm, 1)));
    expect(summary).toMatchObject({ stations: 3, mean: expect.closeTo(20, 1), enso: 1.5, phase: 'el-nino' });
  });

  it('are marked by JMA’s rule, and not where the index is unknown', () => {
    const { years } = run({});
    const phases = [null, 'neutral', 'neutral', 'el-nino', 'neutral', 'la-nina', 'neutral', 'neutral'];
    expect(years.map(({ phase }) => phase)).toEqual(phases);
    expect(years[0].enso).toBeNull();
  });

  it('need 45 days', () => {
    const { stations } = run({ year: 2002 });
    expect(stations.map(({ days, residual }) => [days, residual !== null])).toEqual([
      [90, true],
      [45, true],
      [44, false],
    ]);
  });

  it('default to the latest winter, and warn of a year without data', () => {
    expect(run({}).params).toMatchObject({ season: 'DJF', year: 2007 });
    const { stations, warnings } = run({ year: 1990 });
    expect(stations.map(({ residual }) => residual)).toEqual([null, null, null]);
    expect(warnings).toContainEqual(expect.stringContaining('1990'));
  });
});
