import { civilDate, dayOf, SECONDS_PER_DAY } from '@/lib/numeric/days';
import type { Batch, DelayPiece } from './delays';

/** Chen and Herring's, in Bernese's numbering. */
export const GRADIENT_MODEL = 4;

const BLANK_ROW = `${' '.repeat(19)}A${' '.repeat(48)}2.3000  0.00000 0.00000 0.00000  0.00000 0.00010  0.00000 0.00010\n`;
// Where fields start in a row, from 0. Numbers are given by the place of their decimal point.
const [NAME, EPOCH, CORRECTION, SIGMA, TOTAL, NORTH, EAST] = [1, 24, 77, 85, 93, 102, 119];
const MODEL_MM = 2300;
const [MINUS, ZERO] = [45, 48];

function headerOf(intervalS: number): string {
  return [
    'SIMULATED DATA: made by Vapor Atlas, observed by no one',
    '-'.repeat(BLANK_ROW.length - 1),
    ` A PRIORI MODEL:  -17   MAPPING FUNCTION:    8   GRADIENT MODEL:    ${GRADIENT_MODEL}   MIN. ELEVATION:   10   TABULAR INTERVAL: ${String(intervalS).padStart(5)} / ${String(intervalS).padStart(5)}`,
    '',
    ' STATION NAME     FLG   YYYY MM DD HH MM SS   YYYY MM DD HH MM SS   MOD_U   CORR_U  SIGMA_U TOTAL_U  CORR_N  SIGMA_N  CORR_E  SIGMA_E',
    '\n',
  ].join('\n');
}

function putMetres(bytes: Buffer, point: number, valueMm: number): void {
  let digits = (Math.abs(valueMm) * 100 + 0.5) | 0;
  if (valueMm < 0 && digits > 0) bytes[point - 2] = MINUS;
  for (let at = point + 5; at > point; at--) {
    bytes[at] = ZERO + (digits % 10);
    digits = (digits / 10) | 0;
  }
  bytes[point - 1] = ZERO + digits;
}

/** One station's rows for the day, with no name or numbers yet. */
function blankRowsOf(day: number, epochCount: number): string {
  return Array.from({ length: epochCount }, (_, i) => {
    const time = new Date((day * SECONDS_PER_DAY + (i * SECONDS_PER_DAY) / epochCount) * 1000).toISOString();
    const epoch = time.slice(0, 19).replace(/\D/g, ' ');
    return BLANK_ROW.slice(0, EPOCH) + epoch + BLANK_ROW.slice(EPOCH + epoch.length);
  }).join('');
}

function pathOf(day: number, cluster: number): string {
  const { year } = civilDate(day);
  const dayOfYear = String(day - dayOf(year, 1, 1) + 1).padStart(3, '0');
  return `${year}/SIM${year}${dayOfYear}${String(cluster).padStart(4, '0')}.TRP`;
}

/** As GEONET's archive has them: a Bernese TRP file for each day of a cluster. */
export function* trpFiles(
  piece: DelayPiece,
  batch: Batch,
  epochCount: number,
): Generator<{ path: string; bytes: Buffer }> {
  const { stations, stationIndex, timeS, ztdMm, sigmaMm, northMm, eastMm } = piece;
  const header = headerOf(SECONDS_PER_DAY / epochCount);
  const names = stations.map((name) => Buffer.from(name));
  const firstRowsByDay = Array.from({ length: batch.dayCount }, (): number[] => []);
  for (let row = 0; row < timeS.length; row += epochCount) {
    firstRowsByDay[timeS[row] / SECONDS_PER_DAY - batch.firstDay].push(row);
  }

  for (const [i, firstRows] of firstRowsByDay.entries()) {
    if (firstRows.length === 0) continue;
    const bytes = Buffer.allocUnsafe(header.length + firstRows.length * epochCount * BLANK_ROW.length);
    let at = bytes.write(header);
    bytes.fill(blankRowsOf(batch.firstDay + i, epochCount), at);
    for (const first of firstRows) {
      const name = names[stationIndex[first]];
      for (let row = first; row < first + epochCount; row++, at += BLANK_ROW.length) {
        for (let k = 0; k < name.length; k++) bytes[at + NAME + k] = name[k];
        putMetres(bytes, at + CORRECTION, ztdMm[row] - MODEL_MM);
        putMetres(bytes, at + SIGMA, sigmaMm[row]);
        putMetres(bytes, at + TOTAL, ztdMm[row]);
        putMetres(bytes, at + NORTH, northMm[row]);
        putMetres(bytes, at + EAST, eastMm[row]);
      }
    }
    yield { path: pathOf(batch.firstDay + i, batch.cluster), bytes };
  }
}
