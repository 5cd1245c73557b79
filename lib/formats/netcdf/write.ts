import { NC_LIST, NC_TYPE, padded } from './classic';
import { sizeOf } from './netcdf';

const ARRAYS = {
  byte: Int8Array,
  char: Uint8Array,
  short: Int16Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
};
type Type = keyof typeof ARRAYS;

/** A bare number is a double. */
export type WrittenAttributes = Record<string, string | number | { type: Type; values: number[] } | undefined>;

export interface WrittenVariable {
  name: string;
  type: Type;
  dimensions: string[];
  attributes: WrittenAttributes;
  /** All its values, in runs of any length. Asked for only when the variable's turn comes. */
  runs(): Iterable<ArrayLike<number>>;
}

export interface WrittenFile {
  /** A length of 0 would mean a dimension that grows, which is not written. */
  dimensions: Record<string, number>;
  attributes: WrittenAttributes;
  variables: WrittenVariable[];
}

function bigEndian(type: Type, values: ArrayLike<number>): Buffer {
  const array = new ARRAYS[type](values.length);
  array.set(values);
  const bytes = Buffer.from(array.buffer);
  const width = array.BYTES_PER_ELEMENT;
  return width === 8 ? bytes.swap64() : width === 4 ? bytes.swap32() : width === 2 ? bytes.swap16() : bytes;
}

const int = (value: number): Buffer => bigEndian('int', [value]);
const withPadding = (bytes: Buffer): Buffer => Buffer.concat([bytes], padded(bytes.length));
const name = (text: string): Buffer[] => [int(Buffer.byteLength(text)), withPadding(Buffer.from(text))];
const list = (tag: number, items: Buffer[][]): Buffer[] => [
  int(items.length > 0 ? tag : 0),
  int(items.length),
  ...items.flat(),
];

function attributeList(attributes: WrittenAttributes): Buffer[] {
  const items = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [[...name(key), int(NC_TYPE.char), ...name(value)]];
    const { type, values } = typeof value === 'number' ? { type: 'double' as const, values: [value] } : value;
    return [[...name(key), int(NC_TYPE[type]), int(values.length), withPadding(bigEndian(type, values))]];
  });
  return list(NC_LIST.attributes, items);
}

/** NetCDF-3 with 64-bit offsets, which every tool reads and which can be sent as it is made. */
export function* netcdfBytes({ dimensions, attributes, variables }: WrittenFile): Generator<Buffer> {
  const names = Object.keys(dimensions);
  const sizes = variables.map(
    (own) => sizeOf(own.dimensions.map((d) => dimensions[d])) * ARRAYS[own.type].BYTES_PER_ELEMENT,
  );
  const header = (startByte: number): Buffer => {
    const entries = variables.map((own, i) => {
      const begin = sizes.slice(0, i).reduce((sum, size) => sum + padded(size), startByte);
      return [
        ...name(own.name),
        ...[own.dimensions.length, ...own.dimensions.map((d) => names.indexOf(d))].map(int),
        ...attributeList(own.attributes),
        ...[NC_TYPE[own.type], padded(sizes[i]), Math.floor(begin / 2 ** 32), begin % 2 ** 32].map(int),
      ];
    });
    const dimensionList = list(
      NC_LIST.dimensions,
      names.map((own) => [...name(own), int(dimensions[own])]),
    );
    return Buffer.concat([
      Buffer.from('CDF\x02'),
      int(0),
      ...dimensionList,
      ...attributeList(attributes),
      ...list(NC_LIST.variables, entries),
    ]);
  };
  yield header(header(0).length);
  for (const [i, { type, runs }] of variables.entries()) {
    for (const run of runs()) yield bigEndian(type, run);
    if (padded(sizes[i]) > sizes[i]) yield Buffer.alloc(padded(sizes[i]) - sizes[i]);
  }
}
