import { contours } from 'd3-contour';
import type { Grid, LonLat } from './scene';

export interface Contour {
  level: number;
  paths: LonLat[][];
}

/** Lines of equal value. They end where the grid or its data end, and do not run along that edge as d3's rings do. */
export function contourLines(grid: Grid, levels: readonly number[]): Contour[] {
  const { columnCount, rowCount } = grid;
  const values = Array.from(grid.values, (value) => value ?? NaN);
  const has = (column: number, row: number): boolean =>
    column >= 0 &&
    row >= 0 &&
    column < columnCount &&
    row < rowCount &&
    !Number.isNaN(values[row * columnCount + column]);
  const generator = contours().size([columnCount, rowCount]);

  return levels.map((level) => {
    const paths: LonLat[][] = [];
    // Just off the level, so that no point falls on a node: each then lies between the two nodes that placed it.
    for (const ring of generator.contour(values, level + 1e-6).coordinates.flat()) {
      let path: LonLat[] = [];
      for (const point of ring) {
        // d3 puts a node at the centre of its cell.
        const [x, y] = [point[0] - 0.5, point[1] - 0.5];
        const between = !Number.isInteger(x) || !Number.isInteger(y);
        if (between && has(Math.floor(x), Math.floor(y)) && has(Math.ceil(x), Math.ceil(y))) {
          if (path.length === 0) paths.push(path);
          path.push([grid.westLon + x * grid.lonStep, grid.southLat + y * grid.latStep]);
        } else {
          path = [];
        }
      }
    }
    return { level, paths: paths.filter((path) => path.length > 1) };
  });
}
