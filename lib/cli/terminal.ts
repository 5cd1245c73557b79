import { SingleBar } from 'cli-progress';
import { InvalidArgumentError } from 'commander';
import type { Progress } from '@/lib/ingest/import-paths';

/** Names come from files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

/** Shows a job's progress on standard error: a bar on a terminal, and a line now and then in a log. */
export async function withProgress<T>(job: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {value}/{total} {unit}  {current}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    linewrap: true,
  });
  let loggedAtMs = Date.now();
  try {
    return await job(({ unit, done, total, current }) => {
      if (stderr.isTTY) {
        if (!bar.isActive) bar.start(total, done, { unit, current: '' });
        bar.setTotal(total);
        bar.update(done, { unit, current: printable(current.replace(/^.*[/\\]/, '')) });
      } else if (Date.now() - loggedAtMs > 5000) {
        loggedAtMs = Date.now();
        stderr.write(`${done}/${total} ${unit}\n`);
      }
    });
  } finally {
    bar.stop();
  }
}
