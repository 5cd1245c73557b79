import { inflateSync } from 'node:zlib';
import { addDecoder, BaseDecoder, fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { messageOf } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import type { GridShape } from '@/lib/numeric/geodesy';
import {
  checkedGeoidHeightM,
  checkedShape,
  gsiModelNamedIn,
  MAX_GRID_NODES,
  modelOfFileName,
  reverseRows,
} from '../core/grids';
import { FormatError, type Records } from '../core/records';
import { quoted } from '../core/text-file';

const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const UNCOMPRESSED = 1;
const DEFLATE = [8, 32946];
const LZW = 5;

/** The library's own decoder would unpack a tile of any size. */
class BoundedDeflate extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight } = this.parameters;
    return new Uint8Array(inflateSync(new Uint8Array(buffer), { maxOutputLength: tileWidth * tileHeight * 8 })).buffer;
  }
}
addDecoder(DEFLATE, () => Promise.resolve(BoundedDeflate));

function shapeOf(image: GeoTIFFImage): GridShape {
  const keys = image.getGeoKeys();
  if (keys?.GTModelTypeGeoKey !== GEOGRAPHIC) throw new FormatError(message('tiff-not-degrees'));
  const [west, north] = image.getOrigin();
  const [lonStep, southwardStep] = image.getResolution();
  // Unless pixels are points, the origin is a cell's corner, and the value belongs to its middle.
  const inset = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const [rowCount, columnCount] = [image.getHeight(), image.getWidth()];
  const southLat = north + (rowCount - 1 + inset) * southwardStep;
  return checkedShape({
    southLat,
    westLon: west + inset * lonStep,
    latStep: -southwardStep,
    lonStep,
    rowCount,
    columnCount,
  });
}

function checkStorage(image: GeoTIFFImage): void {
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const tileCount = Math.ceil(image.getWidth() / width) * Math.ceil(image.getHeight() / height);
  if (!(tileCount <= 100_000 && tileCount * width * height <= 2 * MAX_GRID_NODES)) {
    throw new FormatError(message('tiff-tiles'));
  }
  if (![UNCOMPRESSED, LZW, ...DEFLATE].includes(image.fileDirectory.getValue('Compression') ?? UNCOMPRESSED)) {
    throw new FormatError(message('tiff-compression'));
  }
}

async function readImage(image: GeoTIFFImage, name: string): Promise<Records | null> {
  // A picture, or a map in colour.
  if (!image.getGeoKeys() || image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() <= 8) return null;
  const type = String((await image.getGDALMetadata())?.TYPE ?? 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL');
  if (type !== 'VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL') throw new FormatError(message('not-a-geoid', quoted(type)));
  const shape = shapeOf(image);
  checkStorage(image);

  const band = await image.getGDALMetadata(0);
  const [scale, offsetM] = [Number(band?.SCALE ?? 1), Number(band?.OFFSET ?? 0)];
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const values = await image.readRasters({ interleave: true });
  const heightsM = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    heightsM[i] = Math.fround(values[i]) === noData ? NaN : checkedGeoidHeightM(values[i] * scale + offsetM);
  }
  const description = String((await image.fileDirectory.loadValue('ImageDescription')) ?? '');
  const gsiModel = gsiModelNamedIn(`${description} ${name}`);
  return {
    geoid: { model: gsiModel ?? modelOfFileName(name), ...shape, heightsM: reverseRows(heightsM, shape) },
    provenance: gsiModel ? { credit: 'GSI' } : {},
  };
}

/** Null for a TIFF that is a picture. */
export async function readGeoTiff(name: string, bytes: Uint8Array): Promise<Records | null> {
  try {
    const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
    return await readImage(await tiff.getImage(), name);
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError(message('damaged-tiff', messageOf(error)));
  }
}
