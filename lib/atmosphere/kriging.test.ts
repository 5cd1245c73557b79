import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { distanceKm } from '@/lib/numeric/geodesy';
import { Random } from '@/lib/numeric/random';
import { Interpolator, reportingChanges } from './kriging';

function interpolate(sites, rows, target, leftOut?) {
  const dayCount = rows[0].length;
  const values = Float32Array.from(rows.flat());
  const changes = rows.map((row) => reportingChanges(Float32Array.from(row)));
  return new Interpolator({ sites, dayCount, values, changes }).at(target, new Float32Array(dayCount), leftOut);
}

it("equals the textbook's system over the 16 nearest stations that report, day by day", () => {
  const random = new Random(1);
  const sites = Array.from({ length: 40 }, () => ({ lat: random.uniform(33, 38), lon: random.uniform(135, 141) }));
  const rows = sites.map(() => Array.from({ length: 60 }, () => (random.uniform() < 0.2 ? NaN : random.normal())));
  const target = { lat: 35.4, lon: 138.2 };
  interpolate(sites, rows, target).forEach((value, day) => {
    const near = sites
      .map((site, i) => ({ ...site, value: rows[i][day] }))
      .filter((site) => !Number.isNaN(site.value))
      .sort((a, b) => distanceKm(a, target) - distanceKm(b, target))
      .slice(0, 16);
    const system = [...near.map((a) => [...near.map((b) => distanceKm(a, b)), 1]), [...near.map(() => 1), 0]];
    const weights = solve(new Matrix(system), Matrix.columnVector([...near.map((a) => distanceKm(a, target)), 1]));
    expect(value).toBeCloseTo(
      near.reduce((sum, site, i) => sum + weights.get(i, 0) * site.value, 0),
      3,
    );
  });
});

const [here, near, far] = [35, 36, 37.5].map((lat) => ({ lat, lon: 139 }));

it('gives no value on a day when the nearest report is beyond 200 km', () => {
  const values = interpolate(
    [near, far],
    [
      [5, NaN, 7],
      [NaN, 9, 7],
    ],
    here,
  );
  expect([...values]).toEqual([5, NaN, 7]);
});

it('averages two stations that share a position', () => {
  expect(interpolate([near, near], [[10], [12]], here)[0]).toBeCloseTo(11, 3);
});

it('leaves a station out', () => {
  expect(interpolate([here, near], [[10], [12]], here)[0]).toBeCloseTo(10, 3);
  expect(interpolate([here, near], [[10], [12]], here, 0)[0]).toBe(12);
});
