import { message } from '@/lib/messages/message';
import type { GridShape } from '@/lib/numeric/geodesy';
import { CR, LF } from './encoding';
import { decimalAt, numberIn } from './numbers';
import { FormatError } from './records';
import { cutOff, type TextFile } from './text-file';

/** Room for the whole Earth at 2.5 minutes of arc. */
export const MAX_GRID_NODES = 40_000_000;
/** The real geoid stays within −107 and 86 m. */
const MAX_GEOID_HEIGHT_M = 150;

/** Files round their angles: 0.016667° means one minute, and 1,800 steps of it must not drift. */
function snapped(degrees: number): number {
  const halfSeconds = Math.round(degrees * 7200);
  return Math.abs(degrees - halfSeconds / 7200) < 6e-7 ? halfSeconds / 7200 : degrees;
}

export function checkedShape(shape: GridShape, line?: number): GridShape {
  const { rowCount, columnCount } = shape;

  if (![rowCount, columnCount].every((count) => Number.isInteger(count) && count >= 2)) {
    throw new FormatError(message('bad-grid-size', rowCount, columnCount), line);
  }
  if (rowCount * columnCount > MAX_GRID_NODES) {
    throw new FormatError(message('grid-too-large', rowCount, columnCount), line);
  }
  const [southLat, westLon, latStep, lonStep] = [shape.southLat, shape.westLon, shape.latStep, shape.lonStep].map(
    snapped,
  );
  const fitsLat = latStep > 0 && southLat >= -90.001 && southLat + (rowCount - 1) * latStep <= 90.001;
  const fitsLon = lonStep > 0 && Math.abs(westLon) <= 360 && (columnCount - 2) * lonStep <= 360.001;
  if (!fitsLat || !fitsLon) throw new FormatError(message('grid-not-degrees'), line);
  return { southLat, westLon, latStep, lonStep, rowCount, columnCount };
}

export function checkedGeoidHeightM(heightM: number, line?: number): number {
  if (Math.abs(heightM) > MAX_GEOID_HEIGHT_M) throw new FormatError(message('not-a-geoid-height', heightM), line);
  return heightM;
}

export function reverseRows(heightsM: Float32Array, { rowCount, columnCount }: GridShape): Float32Array {
  heightsM.reverse();
  for (let row = 0; row < rowCount; row++) heightsM.subarray(row * columnCount, (row + 1) * columnCount).reverse();
  return heightsM;
}

/** Every number in the text from `start` on, in the file's order. */
export function readHeightsM(file: TextFile, start: number, shape: GridShape, noData: number, unitM = 1): Float32Array {
  const { bytes } = file;
  const total = shape.rowCount * shape.columnCount;
  const heightsM = new Float32Array(Math.min(total, bytes.length));
  const isBlank = (byte: number): boolean => byte === 32 || byte === LF || byte === CR || byte === 9;
  let line = file.lineNumberAt(start);
  let count = 0;
  for (let at = start; at < bytes.length; at++) {
    if (!isBlank(bytes[at])) {
      const from = at;
      while (at < bytes.length && !isBlank(bytes[at])) at++;
      let value = decimalAt(bytes, from, at);
      if (Number.isNaN(value)) value = numberIn(bytes.toString('utf8', from, at), message('geoid-height'), line);
      if (count === total) throw new FormatError(message('too-many-heights', total), line);
      heightsM[count++] = value === noData ? NaN : checkedGeoidHeightM(value * unitM, line);
    }
    if (bytes[at] === LF) line++;
  }
  if (count < total) throw cutOff(message('too-few-heights', count, total), file.lastLineNumber);
  const [before, last] = bytes.subarray(-64).toString().split(/\s+/).slice(-2);
  const decimals = (text = ''): number => text.split('.')[1]?.length ?? 0;
  if (last && decimals(last) < decimals(before)) throw cutOff(message('last-height-short'), line);
  return heightsM;
}

/** `GSIGEO2011 v2.1` from text such as `gsigeo2011_ver2_1.asc`. */
export function gsiModelNamedIn(text: string): string | undefined {
  const parts = /((?:gsi|jp)geo20\d\d)(?:_ver(\d)[._]?(\d)?)?/i.exec(text);
  return parts ? parts[1].toUpperCase() + (parts[2] ? ` v${parts[2]}.${parts[3] ?? 0}` : '') : undefined;
}

export const modelOfFileName = (name: string): string => name.replace(/\.\w+$/, '').slice(0, 60);
