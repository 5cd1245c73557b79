import { expect, it } from 'vitest';
import { distanceKm } from './geodesy';
import { nearestFinder } from './neighbours';
import { Random } from './random';

it('finds what a full search finds, all over the globe', () => {
  const random = new Random(3);
  const points = Array.from({ length: 400 }, () => ({ lat: random.uniform(-90, 90), lon: random.uniform(-180, 180) }));
  const nearest = nearestFinder(points);
  for (const target of [...points.slice(0, 30), { lat: 90, lon: 0 }, { lat: 0, lon: 179.99 }]) {
    const byDistance = [...points.keys()].sort((a, b) => distanceKm(target, points[a]) - distanceKm(target, points[b]));
    const found = nearest(target, 7, (index) => index % 3 > 0).map(({ index }) => index);
    expect(found).toEqual(byDistance.filter((index) => index % 3 > 0).slice(0, 7));
  }
});
