import { LF } from '@/lib/formats/core/encoding';
import {
  FIELD_IDS,
  FIELDS,
  type Mapped,
  type MappedField,
  type Mapping,
  suggestStation,
} from '@/lib/formats/core/mapping';
import { QUANTITIES } from '@/lib/formats/core/quantities';
import {
  type DelayRecords,
  FormatError,
  NeedsPlaces,
  type ReadingRecords,
  type Records,
} from '@/lib/formats/core/records';
import { columnsAt } from '@/lib/formats/layout/columns';
import { suggestedBy } from '@/lib/formats/layout/layout';
import { readRecords, tableIn } from '@/lib/formats/registry';
import type { Message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { type FileReport, problemWith } from '@/lib/store/import-report';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { contentOf } from './content';
import { LIMITS } from './limits';
import { Allowance, headOf } from './packed';
import { baseNameOf } from './pieces';

const PREVIEW_BYTES = LIMITS.previewBytes;
const SHOWN_ROWS = 6;
const SHOWN_COLUMNS = 40;
const MOST_POINTS = 400;

export interface TablePreview {
  /** Null for a file that is no table, or one of a format that needs no mapping. */
  table: { headings: string[]; rows: string[][] } | null;
  /** The file would be refused, or lose a column, for want of a mapping. */
  needsHelp: boolean;
  /** What was taken, with what is suggested where that is open. Columns are numbers. */
  suggested: Mapping;
  /** Why the file cannot be read with the mapping that was sent. */
  problem: FileReport | null;
  /** The start of the first station's series, as it would be stored. */
  series: { station: string; field: MappedField; timeS: number[]; values: number[] } | null;
  positions: number;
}

function seriesOf({ delays = [], readings = [], weather }: Records): TablePreview['series'] {
  const days = weather ? [{ ...weather, timeS: Array.from(weather.day, (day) => day * SECONDS_PER_DAY) }] : [];
  const parts: (DelayRecords & ReadingRecords)[] = [...delays, ...readings, ...days];
  for (const [name, { heading }] of Object.entries(QUANTITIES)) {
    for (const part of name === 'sigmaMm' ? [] : parts) {
      const column = part[name as keyof typeof QUANTITIES] ?? [];
      const rows = Array.from(column, (_, row) => row).filter((row) => Number.isFinite(column[row]));
      const own = rows.filter((row) => part.stationIndex[row] === part.stationIndex[rows[0]]);
      const shown = own.sort((a, b) => part.timeS[a] - part.timeS[b]).slice(0, MOST_POINTS);
      if (shown.length === 0) continue;
      return {
        station: part.stations[part.stationIndex[shown[0]]],
        field: FIELD_IDS.find((field) => FIELDS[field].heading === heading)!,
        timeS: shown.map((row) => part.timeS[row]),
        values: shown.map((row) => column[row]),
      };
    }
  }
  return null;
}

/** The file's start, up to a line's end. */
async function startOf(path: string): Promise<Buffer> {
  const { size: sizeBytes } = await stat(path);
  const stream = async (): Promise<Readable> => createReadStream(path);
  const file = { name: path, sizeBytes, explicit: true, stream, allowance: new Allowance(sizeBytes) };
  let bytes = Buffer.alloc(0);
  for await (const chunk of contentOf(file, await headOf(file)).chunks()) {
    bytes = Buffer.concat([bytes, chunk]);
    // In UTF-16 a line end has a second byte.
    const end = bytes.length >= PREVIEW_BYTES ? bytes.lastIndexOf(LF) + 1 : 0;
    if (bytes.length >= PREVIEW_BYTES) return bytes.subarray(0, bytes[end] === 0 && end % 2 === 1 ? end + 1 : end);
  }
  return bytes;
}

/** How a file would be read with a mapping. Nothing is stored. */
export async function previewTable(path: string, fullName: string, mapping: Mapping): Promise<TablePreview> {
  const name = baseNameOf(fullName);
  const preview: TablePreview = {
    table: null,
    needsHelp: false,
    suggested: {},
    problem: null,
    series: null,
    positions: 0,
  };
  try {
    const bytes = await startOf(path);
    const table = await tableIn({ name, bytes }, mapping);
    if (table) {
      const { layout, rows } = table;
      const doubts = [...layout.doubts, ...layout.leftOut];
      const { map = [], ...station } = suggestedBy(doubts);
      const numbered = (mapped: Mapped): Mapped => ({
        ...mapped,
        column:
          columnsAt(layout.header, mapped.column)
            ?.map((at) => at + 1)
            .join('+') || mapped.column,
      });
      const cut = (cells: string[]): string[] => cells.slice(0, SHOWN_COLUMNS).map((cell) => cell.slice(0, 60));
      preview.table = { headings: cut(layout.header.cells), rows: rows.slice(0, SHOWN_ROWS).map(cut) };
      preview.suggested = { ...station, map: [...layout.taken, ...map].map(numbered) };
      preview.needsHelp = doubts.length > 0;
    }
    const { records = {} } = (await readRecords({ name, bytes }, mapping)) ?? {};
    return { ...preview, series: seriesOf(records), positions: records.stations?.length ?? 0 };
  } catch (error) {
    if (error instanceof NeedsPlaces) return preview;
    if (!(error instanceof FormatError)) throw error;
    const { coded, line } = error;
    const lacksStation = !preview.table && coded.code === 'settle-with';
    // The page has controls in the place of the flags.
    const cause = coded.code === 'settle-with' ? (coded.args[0] as Message) : coded;
    return {
      ...preview,
      ...(lacksStation && { suggested: suggestStation(name) }),
      needsHelp:
        preview.needsHelp ||
        lacksStation ||
        (preview.table !== null &&
          /^(impossible-value|may-be-wet-delay|unknown-numbers|gradients-in-metres|told-apart-by-ignored)$/.test(
            coded.code,
          )),
      problem: problemWith(fullName, 'refused', cause, line),
    };
  }
}
