import { buffersOf } from '@/lib/ingest/thread';
import { parentPort, workerData } from 'node:worker_threads';
import { delayBatches, simulateDelays } from './delays';
import { createWorld } from './world';

const world = createWorld(workerData);
const batches = delayBatches(world);

parentPort!.on('message', (batch: number) => {
  const piece = simulateDelays(world, batches[batch]);
  parentPort!.postMessage(piece, buffersOf(piece ? [piece] : []));
});
