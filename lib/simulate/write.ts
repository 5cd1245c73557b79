import { createWriteStream } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createGzip, gzip } from 'node:zlib';
import { messageOf, UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { isoDate } from '@/lib/numeric/days';
import { type Batch, delayBatches, simulateDelays } from './delays';
import type { SimulationOptions } from './options';
import { tablesOf, truthOf } from './simulate';
import { dailyDelayTable, eventTable, indexTable, stationTable, truePwvTable, weatherTable } from './tables';
import { trpFiles } from './trp';
import { createWorld, type World } from './world';

/** Packing is most of the work. The usual level 6 makes files a quarter smaller, in four times the time. */
const GZIP = { level: 1 };
const gzipped = promisify(gzip);

export interface WrittenSimulation {
  stations: number;
  weatherStations: number;
  from: string;
  to: string;
  delayFiles: number;
}

/** Files of an earlier simulation would be imported with the new ones, under the same ids. */
async function prepareEmpty(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).every((name) => name.startsWith('.'))) return;
  } catch (error) {
    throw new UserError('bad-folder', message('cannot-write', folder, messageOf(error)));
  }
  throw new UserError('bad-folder', message('folder-not-empty', folder));
}

function truthJson(world: World): string {
  const { options, stations } = truthOf(world);
  const dated = stations.map(({ firstDay, steps, ...station }) => ({
    ...station,
    firstDate: isoDate(firstDay),
    steps: steps.map(({ day, ...step }) => ({ date: isoDate(day), ...step })),
  }));
  return `${JSON.stringify({ simulated: true, options, stations: dated }, null, 1)}\n`;
}

function delayFiles(world: World, batch: Batch): Iterable<{ path: string; bytes: Buffer }> {
  const piece = simulateDelays(world, batch);
  if (!piece) return [];
  if (!piece.daily) return trpFiles(piece, batch, world.options.epochsPerDay);
  const bytes = Buffer.from(dailyDelayTable(piece, batch.firstDay, batch.dayCount));
  return [{ path: `SIM-${isoDate(batch.firstDay)}-${batch.cluster}.csv`, bytes }];
}

async function writePacked(path: string, bytes: Buffer): Promise<void> {
  const packed = await gzipped(bytes, { ...GZIP, chunkSize: Math.max(2 ** 14, bytes.length >> 2) });
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, packed);
}

/**
 * Writes what `simulateRecords` gives as files that `import` reads, with the truth beside them in `truth/`.
 * The folder must be new or empty. `onProgress` counts the pieces of delays.
 */
export async function writeSimulation(
  folder: string,
  options: Partial<SimulationOptions> = {},
  onProgress?: (done: number, total: number) => void,
): Promise<WrittenSimulation> {
  const world = createWorld(options);
  await prepareEmpty(folder);
  await mkdir(join(folder, 'truth'));
  const writeText = (name: string, text: string): Promise<void> => writeFile(join(folder, name), text);
  const streamPacked = (name: string, lines: Iterable<string>): Promise<void> =>
    pipeline(lines, createGzip(GZIP), createWriteStream(join(folder, name)));

  const { stations, events, indices } = tablesOf(world);
  await writeText('stations.csv', stationTable(stations));
  await writeText('indices.csv', indexTable(indices));
  if (events.length > 0) await writeText('events.csv', eventTable(events));
  if (world.weatherSites.length > 0) await streamPacked('weather.csv.gz', weatherTable(world));
  await writeText('truth/truth.json', truthJson(world));
  await streamPacked('truth/pwv.csv.gz', truePwvTable(world));

  let fileCount = 0;
  const batches = delayBatches(world);
  for (const [i, batch] of batches.entries()) {
    // Each file is packed on another thread while the next is filled.
    const writes = Array.from(delayFiles(world, batch), ({ path, bytes }) =>
      writePacked(join(folder, 'delays', `${path}.gz`), bytes),
    );
    await Promise.all(writes);
    fileCount += writes.length;
    onProgress?.(i + 1, batches.length);
  }
  const { firstDay, dayCount } = batches[batches.length - 1];
  return {
    stations: world.stations.length,
    weatherStations: world.weatherSites.length,
    from: isoDate(batches[0].firstDay),
    to: isoDate(firstDay + dayCount - 1),
    delayFiles: fileCount,
  };
}
