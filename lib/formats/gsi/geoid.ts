import { message } from '@/lib/messages/message';
import { LF } from '../core/encoding';
import { checkedShape, gsiModelNamedIn, readHeightsM } from '../core/grids';
import type { Records } from '../core/records';
import { cutOff, type TextFile, type TextFormat } from '../core/text-file';

const NO_DATA = 999;
const HEADER = /^\s*(\d+\.\d+)\s+(\d+\.\d+)\s+(0\.\d+)\s+(0\.\d+)\s+(\d+)\s+(\d+)\s+\d\s*ver\.?(\S+)/i;

function read(file: TextFile): Records {
  const header = HEADER.exec(file.head)!;
  const [southLat, westLon, latStep, lonStep, rowCount, columnCount] = header.slice(1).map(Number);
  const shape = checkedShape({ southLat, westLon, latStep, lonStep, rowCount, columnCount }, 1);
  const headerEnd = file.bytes.indexOf(LF, header[0].length);
  if (headerEnd < 0) throw cutOff(message('ends-in-header'), 1);
  // The header gives the version, but only the file's name gives the model.
  const model = `${gsiModelNamedIn(file.name)?.split(' ')[0] ?? 'GSIGEO'} v${header[7].slice(0, 10)}`;
  return {
    geoid: { model, ...shape, heightsM: readHeightsM(file, headerEnd, shape, NO_DATA) },
    provenance: { credit: 'GSI' },
  };
}

export const gsiGeoid: TextFormat = { id: 'gsi-geoid', recognises: ({ head }) => HEADER.test(head), read };
