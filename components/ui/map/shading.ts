import { rgb } from 'd3-color';
import type { Mark } from './scene';
import { type Frame, latAt, lonNear, worldX, worldY } from './viewport';

export interface Shading {
  canvas: HTMLCanvasElement;
  hasHoles: boolean;
  /** In world coordinates. */
  box: [left: number, top: number, right: number, bottom: number];
}

/** Image rows to a row of the grid, whose rows are unevenly spaced in Mercator. */
const OVERSAMPLING = 2;

export function shadingOf({ grid, color, opacity = 1 }: Extract<Mark, { kind: 'grid' }>, frame: Frame): Shading {
  const { southLat, latStep, lonStep, rowCount, columnCount, values } = grid;
  const halfSpan = ((columnCount - 1) * lonStep) / 2;
  const middle = lonNear(grid.westLon + halfSpan, frame.centreLon);
  const [left, right] = [-1, 1].map((side) => worldX(middle + side * (halfSpan + lonStep / 2)));
  const [top, bottom] = [rowCount - 0.5, -0.5].map((row) => worldY(southLat + row * latStep));

  const image = new ImageData(columnCount, rowCount * OVERSAMPLING);
  // All but clear, and white: a PDF reader would blend clear black into a dark rim.
  for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 1 : 255;
  const colors = new Map<number, number[]>();
  for (let y = 0; y < image.height; y++) {
    const row = Math.round((latAt(top + ((y + 0.5) / image.height) * (bottom - top)) - southLat) / latStep);
    for (let x = 0; x < columnCount; x++) {
      const value = values[row * columnCount + x];
      if (value == null || Number.isNaN(value)) continue;
      if (!colors.has(value)) {
        const { r, g, b } = rgb(color(value));
        colors.set(value, [r, g, b, 255 * opacity]);
      }
      image.data.set(colors.get(value)!, 4 * (y * columnCount + x));
    }
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return { canvas, hasHoles: !Array.from(values).every(Number.isFinite), box: [left, top, right, bottom] };
}
