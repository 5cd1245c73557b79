import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { Deserializer, Serializer } from 'node:v8';
import { crc32 } from 'node:zlib';
import { SHARED_FROM_BYTES } from './shared-values';

/*
 * A checksum of all that follows, the length of the structure, the structure as V8 serialises it, then its typed
 * arrays. They stand apart so that each is read straight into the memory where it stays.
 */
const HEAD_BYTES = 8;
const ARRAYS = [Float32Array, Float64Array, Int8Array, Int16Array, Int32Array, Uint8Array, Uint16Array, Uint32Array];

const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
const checksumOf = (parts: Uint8Array[]): number =>
  parts.reduce((sum, part) => (part.length ? crc32(part, sum) : sum), 0);

class Writer extends Serializer {
  readonly arrays: Uint8Array[] = [];
  declare _setTreatArrayBufferViewsAsHostObjects: (treat: boolean) => void;

  _writeHostObject(array: ArrayBufferView): void {
    this.writeUint32(ARRAYS.findIndex((Type) => array instanceof Type));
    this.writeDouble(array.byteLength);
    this.arrays.push(bytesOf(array));
  }
}

class Reader extends Deserializer {
  /** Empty so far. */
  readonly arrays: Uint8Array[] = [];

  _readHostObject(): ArrayBufferView {
    const Type = ARRAYS[this.readUint32()] as new (buffer: ArrayBufferLike) => ArrayBufferView;
    const bytes = this.readDouble();
    const array = new Type(bytes >= SHARED_FROM_BYTES ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
    this.arrays.push(bytesOf(array));
    return array;
  }
}

export function writeValue(file: string, value: unknown): void {
  const writer = new Writer();
  writer._setTreatArrayBufferViewsAsHostObjects(true);
  writer.writeHeader();
  writer.writeValue(value);
  const parts = [writer.releaseBuffer(), ...writer.arrays];
  const head = Uint32Array.of(checksumOf(parts), parts[0].length);
  const descriptor = openSync(file, 'w');
  try {
    for (const part of [head, ...parts]) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}

/** Throws if the file is absent or damaged. */
export function readValue(file: string): unknown {
  const descriptor = openSync(file, 'r');
  const filled = (part: Uint8Array): Uint8Array => (readSync(descriptor, part), part);
  try {
    const [checksum, structureBytes] = new Uint32Array(filled(new Uint8Array(HEAD_BYTES)).buffer);
    const structure = filled(new Uint8Array(Math.min(structureBytes, fstatSync(descriptor).size)));
    const reader = new Reader(structure);
    reader.readHeader();
    const value = reader.readValue();
    // A power cut can leave zeros in a file that looks whole.
    if (checksumOf([structure, ...reader.arrays.map(filled)]) !== checksum) throw new Error(`${file} is damaged.`);
    return value;
  } finally {
    closeSync(descriptor);
  }
}
