import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { median } from 'd3-array';
import { BIN, startProgram } from '@/lib/testing/command';

export const MB = 1e6;

export interface Cost {
  seconds: number;
  peakBytes: number;
}

/** The most memory that a running process has held. NaN where there is no /proc. */
export function peakBytesOf(pid: number): number {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
  } catch {
    return NaN;
  }
}

export async function secondsOf(job: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await job();
  return (performance.now() - startMs) / 1000;
}

/** A whole process, from its start to its end. */
export async function costOf(program: string, args: string[]): Promise<Cost & { stdout: string }> {
  const startMs = performance.now();
  const { child, ended } = startProgram(program, args);
  let peakBytes = NaN;
  const watch = setInterval(() => (peakBytes = peakBytesOf(child.pid ?? 0) || peakBytes), 25);
  const { status, stdout, stderr } = await ended.finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, peakBytes, stdout };
}

export const costOfCommand = (args: string[]): Promise<Cost> => costOf(process.execPath, [BIN, ...args]);

export async function repeat<T>(runs: number, job: (run: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let run = 0; run < runs; run++) results.push(await job(run));
  return results;
}

export const middle = (values: number[]): number => median(values) ?? NaN;

/** The median time and the highest peak. */
export function typical(costs: Cost[]): Cost {
  return {
    seconds: middle(costs.map((cost) => cost.seconds)),
    peakBytes: Math.max(...costs.map((cost) => cost.peakBytes)),
  };
}

export function bytesBelow(folder: string): number {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.reduce((sum, entry) => sum + statSync(path.join(entry.parentPath, entry.name)).size, 0);
}
