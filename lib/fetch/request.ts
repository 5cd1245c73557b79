import { z } from 'zod';
import { FETCH_REGIONS, GRID_MODELS, MAX_FETCH_STATIONS } from './sources';

const lat = z.number().min(-90).max(90);
const lon = z.number().min(-180).max(360);
const year = z.int().min(1994).max(2100);

const nglRequest = z
  .strictObject({
    source: z.literal('ngl'),
    stations: z
      .array(z.string().regex(/^\w{4}$/, 'An NGL station id has four letters or digits, such as J001 or TSKB.'))
      .min(1)
      .max(MAX_FETCH_STATIONS)
      .optional(),
    /** A west edge east of the east edge crosses the date line. */
    box: z
      .strictObject({ west: lon, south: lat, east: lon, north: lat })
      .refine(({ south, north }) => south < north, 'The box’s south edge must be south of its north edge.')
      .optional(),
    region: z.enum(FETCH_REGIONS).optional(),
    years: z
      .strictObject({ from: year, to: year })
      .refine(({ from, to }) => from <= to, 'The first year must not be after the last.')
      .optional(),
    /** How many stations to choose from a box or region. */
    count: z.int().min(1).max(MAX_FETCH_STATIONS).optional(),
  })
  .refine(
    ({ stations, box, region }) => [stations, box, region].filter(Boolean).length <= 1,
    'Give one of stations, box and region.',
  )
  .refine(({ stations, count }) => !(stations && count), 'A count goes with a box or region, not with named stations.');

/** What to download. It also comes from browsers, so it holds no address and no path. With no place given, Japan. */
export const fetchRequest = z.discriminatedUnion('source', [
  nglRequest,
  z.strictObject({ source: z.literal('indices') }),
  z.strictObject({ source: z.literal('geoid'), model: z.enum(GRID_MODELS).optional() }),
  z.strictObject({ source: z.literal('jma-stations') }),
]);

export type FetchRequest = z.infer<typeof fetchRequest>;
export type NglRequest = z.infer<typeof nglRequest>;
