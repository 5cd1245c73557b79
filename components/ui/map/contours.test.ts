import { expect, it } from 'vitest';
import { contourLines } from './contours';

it('draws a contour where the value is, and not along the edge of the grid or of its data', () => {
  const values = Array.from({ length: 100 }, (_, i) => (i % 10 > 5 ? null : Math.floor(i / 10)));
  const grid = { southLat: 30, westLon: 130, latStep: 0.5, lonStep: 1, rowCount: 10, columnCount: 10, values };
  for (const { level, paths } of contourLines(grid, [2.25, 4])) {
    const points = paths.flat();
    for (const [, lat] of points) expect(lat).toBeCloseTo(30 + level / 2, 5);
    expect([...new Set(points.map(([lon]) => lon))].sort()).toEqual([130, 131, 132, 133, 134, 135]);
  }
});
