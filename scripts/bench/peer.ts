import { sharedData } from '@/lib/testing/shared-data';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { startProgram } from '../../lib/testing/command';
import { type Cost, costOf } from './measure';

const PYTHON = process.env.VAPOR_ATLAS_PYTHON ?? '/usr/bin/python3';
const SCRIPT = sharedData('..', 'reference', 'baseline.py');

export const hasPeer = existsSync(SCRIPT) && spawnSync(PYTHON, ['-c', 'import numpy, pandas']).status === 0;

/** The peer's own timings, which leave out its start and its loading of libraries. NaN without a peer. */
export async function runPeer(...args: string[]): Promise<(job: string) => Cost> {
  if (!hasPeer) return () => ({ seconds: NaN, peakBytes: NaN });
  const { stdout, peakBytes } = await costOf(PYTHON, [SCRIPT, ...args]);
  return (job) => ({ seconds: JSON.parse(stdout)[job], peakBytes });
}

/** Gives whether it worked. It needs SciPy too. */
export async function writeNglArchive(folder: string, stations: number): Promise<boolean> {
  const script = sharedData('..', 'reference', 'ngl_archive.py');
  return hasPeer && (await startProgram(PYTHON, [script, folder, String(stations), '1']).ended).status === 0;
}
