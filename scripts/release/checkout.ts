import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** The command of another version: a checkout's folder, or a commit, which installs and builds itself on first use. */
export function commandOf(folderOrCommit: string): string[] {
  let folder = path.resolve(folderOrCommit);
  if (!existsSync(path.join(folder, 'package.json'))) {
    const commit = execFileSync('git', ['rev-parse', '--verify', `${folderOrCommit}^{commit}`], {
      encoding: 'utf8',
    }).trim();
    folder = path.join(tmpdir(), `vapor-atlas-${commit.slice(0, 12)}`);
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', commit], { maxBuffer: 2 ** 30 }),
    });
  }
  return [process.execPath, path.join(folder, 'bin', 'vapor-atlas.js')];
}

/** Runs the command, and gives what it printed. A refused file is no failure here: its report is wanted too. */
export function runCommand([program, ...start]: string[], args: string[]): string {
  try {
    return execFileSync(program, [...start, ...args], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 });
  } catch (error) {
    const { status, stdout } = error as { status: number; stdout: string };
    if (status === 1 && stdout) return stdout;
    throw error;
  }
}
