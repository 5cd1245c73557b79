import { FormatError } from '@/lib/formats/core/records';
import { message } from '@/lib/messages/message';

export type Attributes = Record<string, string | number | undefined>;

export interface NetcdfVariable {
  name: string;
  dimensions: string[];
  shape: number[];
  /** The block that is unpacked as a whole, where the file has such. */
  chunkShape?: number[];
  /** Of a list, its first value. */
  attributes: Attributes;
  /** A block of the values as they are stored, the last dimension running fastest. */
  read(start: number[], count: number[]): ArrayLike<number>;
}

/** A file of either kind, read a block at a time. It lists only variables of numbers. */
export interface Netcdf {
  attributes: Attributes;
  variables: NetcdfVariable[];
  close(): void;
}

/** NetCDF-4 is HDF5. */
export function netcdfKindOf(head: Uint8Array): 'classic' | 'hdf5' | null {
  const mark = String.fromCharCode(...head.subarray(0, 4));
  if (mark === '\x89HDF') return 'hdf5';
  return ['CDF\x01', 'CDF\x02', 'CDF\x05'].includes(mark) ? 'classic' : null;
}

export const damagedNetcdf = (): FormatError => new FormatError(message('damaged-netcdf'));

export const sizeOf = (shape: readonly number[]): number => shape.reduce((product, length) => product * length, 1);

/** How far apart neighbours lie along each dimension. */
export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, i) => sizeOf(shape.slice(i + 1)));
