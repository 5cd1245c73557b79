import { type Command, InvalidArgumentError, Option } from 'commander';
import { databaseFile } from './database';
import { wholeNumber } from './terminal';

interface Options {
  port: number;
  host: string;
  readOnly?: boolean;
}

function portNumber(text: string): number {
  if (wholeNumber(text) > 65535) throw new InvalidArgumentError('Expected a port from 0 to 65535.');
  return Number(text);
}

/** How long running work may take to stop by itself. */
const GRACE_MS = 3000;

function endOnSignal(close: () => Promise<void>): void {
  const end = (): void => {
    // `process.exit` would wait for a thread that is inside SQLite. An unfinished transaction leaves no trace.
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS);
    void close().finally(() => process.exit(0));
  };
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, end);

  // `npm start` hands a signal to its shell, and Debian's ends without passing it on. We then get a new parent.
  if (process.env.npm_lifecycle_event !== 'start') return;
  const shell = process.ppid;
  const watch = setInterval(() => process.ppid !== shell && (clearInterval(watch), end()), 250).unref();
}

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('serve the dashboard')
    .addOption(new Option('--port <n>', 'the port; 0 takes a free one').argParser(portNumber).default(3000).env('PORT'))
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--read-only', 'refuse every change, also on loopback')
    .addHelpText('after', '\nOn any address but loopback, a change needs the token that you set in VAPOR_ATLAS_TOKEN.')
    .action(async ({ port, host, readOnly }: Options, command: Command) => {
      const { describeAccess, accessOf } = await import('@/lib/server/access');
      const { serve } = await import('@/lib/server/http-server');
      const { Backend } = await import('@/lib/server/backend');
      const access = accessOf({ host, readOnly, token: process.env.VAPOR_ATLAS_TOKEN });
      const file = databaseFile(command);
      const backend = await Backend.open(file, access);
      endOnSignal(() => backend.close());
      try {
        const address = await serve(() => backend, { port, host, prepare: () => backend.prepare() });
        console.error(`Database: ${file}\n${describeAccess(access)}`);
        console.log(`Vapor Atlas is at ${address}`);
      } catch (error) {
        await backend.close();
        throw error;
      }
    });
}
