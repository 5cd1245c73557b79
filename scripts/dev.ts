// Serves with Next's hot reloading, and starts the server's own code afresh after each change to it.
import { readFileSync, rmSync, watch } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import type { Atlas } from '@/lib/server/atlas';
import { serve } from '@/lib/server/http-server';
import { bundleOptions } from './bundle.js';

const { values } = parseArgs({ options: { port: { type: 'string', default: '3000' } } });
const databaseFile = path.resolve(process.env.VAPOR_ATLAS_DB ?? 'data/vapor-atlas.db');
/** How long the outgoing code may take to finish what it was asked. */
const GRACE_MS = 30_000;

let current: { atlas: Atlas; folder: string; code: string } | undefined;

async function reload(): Promise<Atlas> {
  const folder = path.resolve('node_modules', '.cache', 'vapor-atlas', `server-${Date.now()}`);
  const remove = (unused: string): void => rmSync(unused, { recursive: true, force: true });
  try {
    const entryPoints = ['lib/server/atlas.ts', 'lib/server/worker.ts'];
    await build({ ...bundleOptions({}), entryPoints, outdir: folder });
    const code = ['atlas.js', 'worker.js'].map((name) => readFileSync(path.join(folder, name), 'utf8')).join();
    if (code === current?.code) return (remove(folder), current.atlas);
    const loaded: { Atlas: typeof Atlas } = await import(pathToFileURL(path.join(folder, 'atlas.js')).href);
    const previous = current;
    current = { atlas: await loaded.Atlas.open(databaseFile, { mode: 'local' }), folder, code };
    if (previous) setTimeout(() => previous.atlas.close().then(() => remove(previous.folder)), GRACE_MS);
  } catch (error) {
    if (!current) throw error;
    console.error(`Keeping the last code that worked. ${error}`);
  }
  return current.atlas;
}

let latest: Promise<Atlas> | undefined;
let isStale = true;
watch('lib', { recursive: true }, (_, name) => (isStale ||= !name?.includes('.test.')));

function currentAtlas(): Promise<Atlas> {
  if (isStale || !latest) latest = Promise.resolve(latest).then(reload);
  isStale = false;
  return latest;
}

const prepare = async (): Promise<void> => (await currentAtlas()).prepare();
console.log(
  `Vapor Atlas is at ${await serve(currentAtlas, { port: Number(values.port), host: '127.0.0.1', dev: true, prepare })}`,
);
