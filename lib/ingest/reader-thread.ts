import type { ReadOptions } from '@/lib/formats/core/records';
import { type FileRecords, readRecords } from '@/lib/formats/registry';
import { parentPort } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { isGzip, unpackedSizeOf } from './content';
import { buffersOf } from './thread';

/** Small files as they were given, end to end. */
export interface Parcel {
  bytes: Uint8Array<ArrayBuffer>;
  files: { name: string; sizeBytes: number; options: ReadOptions }[];
}

async function read(name: string, packed: Buffer, options: ReadOptions): Promise<FileRecords | null> {
  try {
    const sizeBytes = unpackedSizeOf(packed);
    const limits = { chunkSize: sizeBytes + 64, maxOutputLength: sizeBytes };
    return await readRecords({ name, bytes: isGzip(packed) ? gunzipSync(packed, limits) : packed }, options);
  } catch {
    // The import reads it once more by itself, and reports what it finds.
    return null;
  }
}

parentPort!.on('message', async ({ bytes, files }: Parcel) => {
  const results: (FileRecords | null)[] = [];
  let at = 0;
  for (const { name, sizeBytes, options } of files) {
    results.push(await read(name, Buffer.from(bytes.buffer, at, sizeBytes), options));
    at += sizeBytes;
  }
  parentPort!.postMessage(results, buffersOf(results.flatMap((result) => result?.records.delays ?? [])));
});
