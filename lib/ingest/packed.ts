import { FormatError } from '@/lib/formats/core/records';
import { message } from '@/lib/messages/message';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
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
  /** A quicker way to a small file's bytes, which may give nothing. */
  read?(): Buffer | undefined;
  allowance: Allowance;
}

export function checkExpansion(packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes > LIMITS.unpackedBytes) {
    throw new FormatError(message('unpacks-too-large', formatBytes(LIMITS.unpackedBytes)));
  }
  if (unpackedBytes > Math.max(LIMITS.ratioFloorBytes, packedBytes * LIMITS.compressionRatio)) {
    throw new FormatError(message('unpacks-too-much', LIMITS.compressionRatio));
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
      throw new FormatError(message('too-many-members', LIMITS.archiveMembers));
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
  return new FormatError(message('too-large-to-read', formatBytes(LIMITS.wholeFileBytes)));
}
