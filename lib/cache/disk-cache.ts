import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { BUILD_ID } from './build-id';

const MAX_BYTES = 2 ** 31;
const CHECKSUM_BYTES = 4;

/** Derived values that are slow to make, in a folder beside the database. Any trouble with it is only a miss. */
export class DiskCache {
  private readonly folder: string;

  constructor(
    databaseFile: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    this.folder = `${databaseFile}.cache`;
  }

  remember<T>(revision: string, key: string, compute: () => T): T {
    const name = `${revision}-${createHash('sha1').update(`${BUILD_ID} ${key}`).digest('hex')}`;
    const file = path.join(this.folder, name);
    const found = read(file);
    if (found) return found.value as T;
    const value = compute();
    const partial = `${file}.${randomUUID()}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      const bytes = serialize(value);
      const checksum = Buffer.alloc(CHECKSUM_BYTES);
      checksum.writeUInt32LE(crc32(bytes));
      fs.writeFileSync(partial, bytes);
      fs.appendFileSync(partial, checksum);
      fs.renameSync(partial, file);
      this.trim();
    } catch {
      if (fs.existsSync(partial)) fs.rmSync(partial);
    }
    return value;
  }

  /** Removes what belongs to none of these revisions. */
  keepOnly(revisions: string[]): void {
    for (const name of this.names()) {
      if (!revisions.includes(name.split('-')[0])) fs.rmSync(path.join(this.folder, name), { force: true });
    }
  }

  private names(): string[] {
    return fs.existsSync(this.folder) ? fs.readdirSync(this.folder) : [];
  }

  private trim(): void {
    const files = this.names().map((name) => path.join(this.folder, name));
    const newestFirst = files.map((file) => ({ file, ...fs.statSync(file) })).sort((a, b) => b.mtimeMs - a.mtimeMs);
    let bytes = 0;
    for (const { file, size } of newestFirst) if ((bytes += size) > this.maxBytes) fs.rmSync(file, { force: true });
  }
}

function read(file: string): { value: unknown } | null {
  try {
    const stored = fs.readFileSync(file);
    const bytes = stored.subarray(0, -CHECKSUM_BYTES);
    // A power cut can leave a whole-looking file of zeros.
    return crc32(bytes) === stored.readUInt32LE(bytes.length) ? { value: deserialize(bytes) } : null;
  } catch {
    return null;
  }
}
