// Serves with Next's hot reloading, and starts the server's own code afresh after each change to it.
import { Backend } from '@/lib/server/backend';
import { serve } from '@/lib/server/http-server';
import { build } from 'esbuild';
import { readFileSync, rmSync, watch } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { bundleOptions } from './bundle.js';
import { copyFonts } from './fonts';
import { writeLand } from './land';

await writeLand();
copyFonts();

const { values } = parseArgs({ options: { port: { type: 'string', default: '3000' } } });
const databaseFile = path.resolve(process.env.VAPOR_ATLAS_DB ?? 'data/vapor-atlas.db');
/** How long the outgoing code may take to finish what it was asked. */
const GRACE_MS = 30_000;

let current: { backend: Backend; folder: string; code: string } | undefined;

async function reload(): Promise<Backend> {
  const folder = path.resolve('node_modules', '.cache', 'vapor-atlas', `server-${Date.now()}`);
  const remove = (unused: string): void => rmSync(unused, { recursive: true, force: true });
  try {
    const entryPoints = ['lib/server/backend.ts', 'lib/server/worker.ts'];
    await build({ ...bundleOptions({}), entryPoints, outdir: folder });
    const code = ['backend.js', 'worker.js'].map((name) => readFileSync(path.join(folder, name), 'utf8')).join();
    if (code === current?.code) return (remove(folder), current.backend);
    const loaded: { Backend: typeof Backend } = await import(pathToFileURL(path.join(folder, 'backend.js')).href);
    const previous = current;
    current = { backend: await loaded.Backend.open(databaseFile, { mode: 'local' }), folder, code };
    if (previous) setTimeout(() => previous.backend.close().then(() => remove(previous.folder)), GRACE_MS);
  } catch (error) {
    if (!current) throw error;
    console.error(`Keeping the last code that worked. ${error}`);
  }
  return current.backend;
}

let latest: Promise<Backend> | undefined;
let isStale = true;
watch('lib', { recursive: true }, (_, name) => (isStale ||= !name?.includes('.test.')));

function currentBackend(): Promise<Backend> {
  if (isStale || !latest) latest = Promise.resolve(latest).then(reload);
  isStale = false;
  return latest;
}

const prepare = async (): Promise<void> => (await currentBackend()).prepare();
console.log(
  `Vapor Atlas is at ${await serve(currentBackend, { port: Number(values.port), host: '127.0.0.1', dev: true, prepare })}`,
);
