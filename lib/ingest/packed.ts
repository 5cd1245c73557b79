import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { FormatError } from '@/lib/formats/core/records';
import { formatBytes, LIMITS } from './limits';

/** Files up to this size are held in memory; larger ones are streamed. */
export const SMALL_FILE_BYTES = 2 ** 23;

/** A file on disk or in an archive, as it was given. */
export interface Packed {
  name: string;
  sizeBytes: number;
  explicit: boolean;
  path?: string;
  /** The whole file, if it is small. */
  bytes?: Buffer;
  stream(): Promise<Readable>;
  allowance: Allowance;
}

export function checkExpansion(packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes > LIMITS.unpackedBytes) {
    throw new FormatError(`unpacks to more than the limit of ${formatBytes(LIMITS.unpackedBytes)}`);
  }
  if (unpackedBytes > Math.max(LIMITS.ratioFloorBytes, packedBytes * LIMITS.compressionRatio)) {
    throw new FormatError(`unpacks to more than ${LIMITS.compressionRatio} times its size, as no real data does`);
  }
}

/** Shared by everything inside one file on disk, so that nesting cannot multiply the limits. */
export class Allowance {
  private unpackedBytes = 0;
  private members = 0;

  constructor(private readonly packedBytes: number) {}

  spend(bytes: number, members = 0): void {
    this.unpackedBytes += bytes;
    this.members += members;
    checkExpansion(this.packedBytes, this.unpackedBytes);
    if (this.members > LIMITS.archiveMembers) {
      throw new FormatError(`holds more than the limit of ${LIMITS.archiveMembers} files`);
    }
  }
}

export function inMemory(bytes: Buffer): Pick<Packed, 'bytes' | 'stream'> {
  return { bytes, stream: async () => Readable.from([bytes]) };
}

export async function headOf(file: Packed): Promise<Buffer> {
  if (file.bytes) return file.bytes;
  for await (const chunk of await file.stream()) return chunk as Buffer;
  return Buffer.alloc(0);
}

export async function checksumOf(file: Packed): Promise<string> {
  const hash = createHash('sha256');
  if (file.bytes) hash.update(file.bytes);
  else for await (const chunk of await file.stream()) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

export function tooLargeToReadWhole(): FormatError {
  return new FormatError(
    `larger than ${formatBytes(LIMITS.wholeFileBytes)}, the limit for any file but a CSV table of delays or weather. Split it`,
  );
}
