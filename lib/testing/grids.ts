import { netcdfBytes, type WrittenFile, type WrittenVariable } from '@/lib/formats/netcdf/write';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export interface MadeUpGrid {
  lats: number[];
  lons: number[];
  /** Since 1970. */
  hours: number[];
  /** In ERA5's units. */
  fields: Record<string, (hour: number, lat: number, lon: number) => number>;
}

const UNITS = { t2m: 'K', sp: 'Pa', msl: 'Pa', tcwv: 'kg m**-2', z: 'm**2 s**-2' };
/** Scale and offset. */
const PACKING = { t2m: [0.002, 280], sp: [0.5, 90_000], msl: [0.2, 101_000], tcwv: [0.002, 40], z: [1, 20_000] };
const HOURS_1900_TO_1970 = 613_608;

const mapOf = ({ lats, lons }: MadeUpGrid, value: (lat: number, lon: number) => number) =>
  lats.flatMap((lat) => lons.map((lon) => value(lat, lon)));

/** ERA5's old layout: NetCDF-3, packed into 16 bits. */
export function oldLayout(grid: MadeUpGrid): WrittenFile {
  const { lats, lons, hours, fields } = grid;
  const axis = (name: string, type: 'float' | 'int', values: number[], units: string): WrittenVariable => ({
    name,
    type,
    dimensions: [name],
    attributes: { units },
    runs: () => [values],
  });
  return {
    dimensions: { longitude: lons.length, latitude: lats.length, time: hours.length },
    attributes: {},
    variables: [
      axis('longitude', 'float', lons, 'degrees_east'),
      axis('latitude', 'float', lats, 'degrees_north'),
      axis(
        'time',
        'int',
        hours.map((hour) => hour + HOURS_1900_TO_1970),
        'hours since 1900-01-01 00:00:00.0',
      ),
      ...Object.entries(fields).map(([name, value]): WrittenVariable => {
        const [scale, offset] = PACKING[name as keyof typeof PACKING];
        const packed = (own: number) => (Number.isNaN(own) ? -32767 : Math.round((own - offset) / scale));
        return {
          name,
          type: 'short',
          dimensions: ['time', 'latitude', 'longitude'],
          attributes: {
            scale_factor: scale,
            add_offset: offset,
            _FillValue: { type: 'short', values: [-32767] },
            units: UNITS[name as keyof typeof UNITS],
          },
          *runs() {
            for (const hour of hours) yield mapOf(grid, (lat, lon) => packed(value(hour, lat, lon)));
          },
        };
      }),
    ],
  };
}

export const bytesOfNetcdf = (file: WrittenFile) => Buffer.concat([...netcdfBytes(file)]);

/** The new layout: NetCDF-4, in compressed chunks that cut across days and stations. */
export async function newLayout(grid: MadeUpGrid) {
  const { File, ready } = await import('h5wasm/node');
  await ready;
  const folder = mkdtempSync(path.join(tmpdir(), 'grid-'));
  const file = new File(path.join(folder, 'grid.nc'), 'w');
  const axes = {
    valid_time: BigInt64Array.from(grid.hours, (hour) => BigInt(hour * 3600)),
    latitude: Float64Array.from(grid.lats),
    longitude: Float64Array.from(grid.lons),
  };
  for (const [name, data] of Object.entries(axes)) {
    const dataset = file.create_dataset({ name, data });
    dataset.make_scale(name);
    if (name === 'valid_time') dataset.create_attribute('units', 'seconds since 1970-01-01');
  }
  for (const [name, value] of Object.entries(grid.fields)) {
    const data = Float32Array.from(grid.hours.flatMap((hour) => mapOf(grid, (lat, lon) => value(hour, lat, lon))));
    const shape = Object.values(axes).map(({ length }) => length);
    const dataset = file.create_dataset({
      name,
      data,
      shape,
      chunks: shape.map((length, d) => Math.min(length, d ? 2 : 17)),
      compression: 'gzip',
    });
    dataset.create_attribute('units', UNITS[name as keyof typeof UNITS]);
    Object.keys(axes).forEach((axis, d) => dataset.attach_scale(d, `/${axis}`));
  }
  file.close();
  const bytes = readFileSync(path.join(folder, 'grid.nc'));
  rmSync(folder, { recursive: true });
  return bytes;
}
