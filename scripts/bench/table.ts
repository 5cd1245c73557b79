import { type Cost, MB } from './measure';

export interface Row {
  job: string;
  ours: string;
  peer?: string;
  target?: string;
  /** Absent when there is no target, or nothing to compare with. */
  met?: boolean;
}

const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value < 1 ? 2 : 3);

export function costText({ seconds, peakBytes = NaN }: Partial<Cost>): string {
  const time = seconds === undefined || Number.isNaN(seconds) ? '' : `${figure(seconds)} s`;
  return [time, Number.isNaN(peakBytes) ? '' : `${figure(peakBytes / MB)} MB`].filter(Boolean).join(', ');
}

/** A time that may be at most `limit` times another. */
export function ratioRow(
  job: string,
  ours: Pick<Cost, 'seconds'> & Partial<Cost>,
  other: typeof ours,
  limit: number,
): Row {
  const ratio = ours.seconds / other.seconds;
  if (Number.isNaN(ratio)) return { job, ours: costText(ours) };
  return {
    job,
    ours: `${costText(ours)}: ${figure(ratio)}×`,
    peer: costText(other),
    target: `${limit}×`,
    met: ratio <= limit,
  };
}

export function limitRow(job: string, value: number, limit: number, unit: string): Row {
  if (Number.isNaN(value)) return { job, ours: 'not measured' };
  return {
    job,
    ours: `${figure(value)} ${unit}`,
    target: `${figure(limit).replace(/\.0+$/, '')} ${unit}`,
    met: value <= limit,
  };
}

export const HEADER = '| Job | Measured | Compared with | Target, at most | Met |\n|---|---|---|---|---|';

export function lineOf({ job, ours, peer = '', target = '', met }: Row): string {
  return `| ${[job, ours, peer, target, met === undefined ? '' : met ? 'yes' : '**no**'].join(' | ')} |`;
}
