import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { packageRoot } from '@/lib/package-root';

export const BIN = path.join(packageRoot(), 'bin', 'vapor-atlas.js');

export function startProgram(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...options.env }, stdio: 'pipe' });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status]) => ({ status: status as number | null, ...output }));
  return { child, output, ended };
}

/** Runs the real command, as its user would. */
export const vaporAtlas = (args: string[], options?: SpawnOptions) =>
  startProgram(process.execPath, [BIN, ...args], options).ended;

/** Like `vaporAtlas`, for a command that must succeed. Gives what it printed. */
export async function outputOf(args: string[], options?: SpawnOptions) {
  const { status, stdout, stderr } = await vaporAtlas(args, options);
  if (status !== 0) throw new Error(`vapor-atlas ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return stdout;
}

/** Starts the real server on a free port. */
export async function startServer(args: string[], options?: SpawnOptions, command = [process.execPath, BIN]) {
  const { child, output, ended } = startProgram(
    command[0],
    [...command.slice(1), 'serve', '--port', '0', ...args],
    options,
  );
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /is at (\S+)\n/.exec(output.stdout);
      if (found) resolve(found[1]);
    });
    ended.then(({ stderr }) => reject(new Error(`The server ended:\n${stderr}`)));
  });
  return { url, pid: child.pid!, output, stop: () => (child.kill(), ended) };
}

export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'vapor-atlas-'));
  return {
    at: (...parts: string[]) => path.join(folder, ...parts),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
