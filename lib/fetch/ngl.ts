import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { TextFile, wordsOf } from '@/lib/formats/core/text-file';
import { type Holding, readHoldings } from '@/lib/formats/ngl/lists';
import { CodedError } from '@/lib/messages/errors';
import { message, type Message } from '@/lib/messages/message';
import { civilDate, DAYS_PER_YEAR, MS_PER_DAY } from '@/lib/numeric/days';
import { ADDRESSES, nglYearAddress } from './addresses';
import { chooseStations, daysWithin } from './choose-stations';
import { type Download, isOnDisk } from './downloader';
import type { NglRequest } from './request';
import { NGL_BYTES_PER_STATION_YEAR, sizeText } from './sources';
import type { FetchResult, Transfer } from './transfer';

const END_OF_ZIP = 'PK\x05\x06';

interface StationYear extends Download {
  holding: Holding;
  year: number;
}

function checkZip(bytes: Buffer): void {
  const isWhole = bytes.toString('latin1', 0, 2) === 'PK' && bytes.subarray(-65_557).includes(END_OF_ZIP);
  if (!isWhole) throw new CodedError(message('broken-zip'));
}

function stationYears(transfer: Transfer, holding: Holding, years: NglRequest['years']): StationYear[] {
  const { id } = holding.station;
  const from = Math.max(civilDate(holding.firstDay).year, years?.from ?? 0);
  const to = Math.min(civilDate(holding.lastDay).year, years?.to ?? Infinity);
  return Array.from({ length: to - from + 1 }, (_, i) => {
    const year = from + i;
    // Final solutions come some weeks late, so a year's archive grows until the next spring.
    const keepIfAfterMs = Math.min(Date.UTC(year + 1, 2, 1), Date.now() - MS_PER_DAY);
    return { ...transfer.locate(nglYearAddress(id, year)), keepIfAfterMs, check: checkZip, holding, year };
  });
}

async function describePlan(downloads: StationYear[], chosen: Holding[]): Promise<Message> {
  let [days, kept] = [0, 0];
  for (const download of downloads) {
    if (await isOnDisk(download)) kept++;
    else days += daysWithin(download.holding, { from: download.year, to: download.year });
  }
  const years = [...new Set(downloads.map(({ year }) => year))];
  const ids = chosen.map(({ station }) => station.id).sort();
  const listed = `${ids.slice(0, 40).join(' ')}${ids.length > 40 ? ' …' : ''}`;
  const size = sizeText((days / DAYS_PER_YEAR) * NGL_BYTES_PER_STATION_YEAR);
  return message('ngl-plan', Math.min(...years), Math.max(...years), ids.length, listed, downloads.length, kept, size);
}

async function openList({ file }: Download): Promise<TextFile> {
  return TextFile.decode(path.basename(file), await readFile(file))!;
}

/** Writes some lines of a list beside it. The whole would put twenty thousand stations into the dataset. */
async function writeExcerpt({ file }: Download, lines: string[]): Promise<string> {
  const text = `${lines.join('\n')}\n`;
  const excerpt = file.replace(/\.txt$/, `.${createHash('sha256').update(text).digest('hex').slice(0, 8)}.txt`);
  await writeFile(excerpt, text);
  return excerpt;
}

export async function fetchNgl(request: NglRequest, transfer: Transfer): Promise<FetchResult> {
  const { failures, options } = transfer;
  const stationList = transfer.single(ADDRESSES.nglStations, 'ngl-stations');
  if ((await transfer.getAll([stationList], { showsProgress: false })).length === 0) throw transfer.failure();
  const list = await openList(stationList);
  const chosen = chooseStations(readHoldings(list), request);
  const downloads = chosen.flatMap((holding) => stationYears(transfer, holding, request.years));
  options.onMessage?.(await describePlan(downloads, chosen));
  if (options.dryRun) return { paths: [], failures, notes: [] };

  const got = new Set(await transfer.getAll(downloads, { mayBeMissing: true }));
  if (got.size === 0) {
    failures.push(message('no-ngl-delays', downloads[0].url.href));
    throw transfer.failure();
  }
  const withData = new Set(downloads.filter((download) => got.has(download)).map(({ holding }) => holding));
  const ids = new Set(Array.from(withData, ({ station }) => station.id));
  const [[heading]] = list.lines();
  const paths = [await writeExcerpt(stationList, [heading, ...Array.from(withData, ({ text }) => text)])];
  for (const stepList of await transfer.getAll([transfer.single(ADDRESSES.nglSteps, 'ngl-steps')], {
    showsProgress: false,
  })) {
    const steps = Array.from((await openList(stepList)).lines(), ([text]) => text).filter((text) =>
      ids.has(wordsOf(text)[0]),
    );
    if (steps.length) paths.push(await writeExcerpt(stepList, steps));
  }

  const notes = transfer.missing.length ? [message('absent-station-years', transfer.missing.length)] : [];
  const asked = request.stations ?? chosen.map(({ station }) => station.id);
  const empty = asked.filter((id) => !ids.has(id.toUpperCase()));
  if (empty.length) notes.push(message('no-delays-came', empty.join(', ')));
  return { paths: [...paths, ...Array.from(got, ({ file }) => file)], failures, notes };
}
