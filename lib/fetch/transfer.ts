import { FormatError } from '@/lib/formats/core/records';
import { TextFile } from '@/lib/formats/core/text-file';
import { readRecords } from '@/lib/formats/registry';
import type { Progress } from '@/lib/ingest/import-paths';
import { CodedError, UserError } from '@/lib/messages/errors';
import { message, type Message } from '@/lib/messages/message';
import { MS_PER_DAY } from '@/lib/numeric/days';
import type { LatLon } from '@/lib/numeric/geodesy';
import { createHash } from 'node:crypto';
import { rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { type Address, type BaseUrls, urlOf } from './addresses';
import { type Download, Downloader, DownloadError, isOnDisk, type Patience } from './downloader';
import type { Years } from './request';

const CONNECTIONS = 3;
/** Failures in a row after which a service is taken to be down. */
const MAX_FAILURES_IN_A_ROW = 9;

/** A place that has delays, or will have, and their years. */
export interface Need extends LatLon {
  years: Years;
}

export interface FetchOptions {
  /** Keeps what was downloaded, so that the next run goes on from there. */
  folder: string;
  baseUrls?: BaseUrls;
  /** Only state the size. Station lists are still downloaded, as the size comes from them. */
  dryRun?: boolean;
  /** Those of the dataset, for its weather and soundings. */
  needs?(): Promise<Need[]>;
  signal?: AbortSignal;
  patience?: Partial<Patience>;
  onProgress?(progress: Progress): void;
  onMessage?(said: Message): void;
  /** Takes each file of delays as it arrives, and may hold up the next. Such files are not in the result's `paths`. */
  onDelays?(file: string): Promise<void>;
  /** Whether the dataset still holds the file with this checksum, which a discarded download has left behind. */
  isStored?(sha256: string): boolean;
}

export interface FetchResult {
  /** The files to import. */
  paths: string[];
  failures: Message[];
  notes: Message[];
}

export interface List {
  file: string;
  text: TextFile;
}

/** One source's part of a run. */
export interface Plan {
  size: Message;
  /** Left to download, roughly. */
  bytes: number;
  /** Throws a `UserError` if it gets nothing. */
  download(): Promise<Omit<FetchResult, 'failures'>>;
}

/** Final values come some weeks late, so a year's file grows until the next spring. */
export const staleBeforeMs = (year: number): number => Math.min(Date.UTC(year + 1, 2, 1), Date.now() - MS_PER_DAY);

const receiptOf = (file: string): string => `${file}.stored`;

/** Puts a receipt in the place of a download that has been stored. The receipt is as old as the download. */
export function discard(file: string, sha256: string): void {
  const { atime, mtime } = statSync(file);
  writeFileSync(receiptOf(file), sha256);
  utimesSync(receiptOf(file), atime, mtime);
  rmSync(file);
}

const END_OF_ZIP = 'PK\x05\x06';

export function checkZip(bytes: Buffer): void {
  const isWhole = bytes.toString('latin1', 0, 2) === 'PK' && bytes.subarray(-65_557).includes(END_OF_ZIP);
  if (!isWhole) throw new CodedError(message('broken-zip'));
}

/** Writes some lines of a list beside it. The whole would put thousands of stations into the dataset. */
export async function writeExcerpt({ file }: { file: string }, lines: string[]): Promise<string> {
  const text = `${lines.join('\n')}\n`;
  const excerpt = file.replace(/\.txt$/, `.${createHash('sha256').update(text).digest('hex').slice(0, 8)}.txt`);
  await writeFile(excerpt, text);
  return excerpt;
}

/** One run's downloads, and what became of them. */
export class Transfer {
  readonly failures: Message[] = [];
  readonly missing: Download[] = [];
  private readonly downloader: Downloader;
  /** Services that are given up for this run. */
  private readonly givenUp = new Set<string>();
  private failuresInARow = 0;

  constructor(readonly options: FetchOptions) {
    this.downloader = new Downloader(options);
  }

  /** A folder for each host, so that a stand-in's files never pass for the real ones. */
  locate(address: Address, name = path.posix.basename(address.path)): Pick<Download, 'url' | 'file'> {
    const url = urlOf(address, this.options.baseUrls);
    return { url, file: path.join(this.options.folder, url.host.replace(/[^\w.-]/g, '_'), name) };
  }

  /** A file that gets revised, and is fetched again after a day. */
  single(address: Address, format: string, name?: string): Download {
    const place = this.locate(address, name);
    const check = async (bytes: Buffer): Promise<void> => {
      const read = await readRecords({ name: path.basename(place.file), bytes }).catch((error: unknown) => {
        throw error instanceof FormatError && error.line
          ? new CodedError(message('on-line', error.line, error.coded))
          : error;
      });
      if (read?.format.split('/')[0] !== format) throw new CodedError(message('other-layout'));
    };
    return { ...place, keepIfAfterMs: Date.now() - MS_PER_DAY, check };
  }

  /** A list to choose from, or null if it did not come. */
  async list(address: Address, format: string): Promise<List | null> {
    const [got] = await this.getAll([this.single(address, format)], { showsProgress: false });
    return got ? { file: got.file, text: TextFile.decode(path.basename(got.file), await readFile(got.file))! } : null;
  }

  /** Gives those that are on disk or in the dataset afterwards, in order. */
  async getAll(
    downloads: Download[],
    {
      mayBeMissing = false,
      showsProgress = true,
      onGot,
    }: { mayBeMissing?: boolean; showsProgress?: boolean; onGot?(file: string): Promise<void> } = {},
  ): Promise<Download[]> {
    const got = new Set<Download>();
    const queue = downloads.values();
    let done = 0;
    let fatal: { error: unknown } | undefined;
    const report = (current: string): void => {
      if (showsProgress) this.options.onProgress?.({ unit: 'downloads', done, total: downloads.length, current });
    };
    const work = async (): Promise<void> => {
      for (const download of queue) {
        if (fatal) return;
        report(path.basename(download.file));
        if (await this.wasDiscarded(download)) got.add(download);
        else if (await this.get(download, mayBeMissing)) {
          got.add(download);
          await onGot?.(download.file);
        }
        done++;
        report(path.basename(download.file));
      }
    };
    await Promise.all(
      Array.from({ length: CONNECTIONS }, () => work().catch((error: unknown) => (fatal ??= { error }))),
    );
    if (fatal) throw fatal.error;
    return downloads.filter((download) => got.has(download));
  }

  /** Its content is in the dataset, and no older than a copy on disk may be. */
  async wasDiscarded(download: Download): Promise<boolean> {
    const receipt = { ...download, file: receiptOf(download.file) };
    return (await isOnDisk(receipt)) && Boolean(this.options.isStored?.(await readFile(receipt.file, 'utf8')));
  }

  /** Of each list the first that the server has. */
  async firstOfEach(lists: Download[][]): Promise<Download[]> {
    const got: Download[] = [];
    for (let turn = 0, open = lists; open.length > 0; turn++) {
      // Two lists may lead to one file.
      const wanted = new Map(open.map((list) => [list[turn].file, list[turn]]));
      got.push(...(await this.getAll([...wanted.values()], { mayBeMissing: true })));
      const missing = new Set(this.missing.map(({ file }) => file));
      open = open.filter((list) => list[turn + 1] && missing.has(list[turn].file));
    }
    return got;
  }

  private async get(download: Download, mayBeMissing: boolean): Promise<boolean> {
    const { host, href } = download.url;
    if (this.givenUp.has(host)) return isOnDisk(download);
    try {
      const exists = await this.downloader.get(download);
      this.failuresInARow = 0;
      if (!exists && mayBeMissing) this.missing.push(download);
      else if (!exists) this.failures.push(message('download-failed', href, message('not-on-server')));
      return exists;
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      if (error.kind === 'unreachable') this.giveUp(host, message('service-unreachable', host, error.message));
      else if (error.kind === 'busy') this.giveUp(host, message('service-busy', host, error.coded));
      else this.failures.push(message('download-failed', href, error.coded));
      if (++this.failuresInARow >= MAX_FAILURES_IN_A_ROW) this.giveUp(host, message('service-failing', host));
      return false;
    }
  }

  private giveUp(host: string, why: Message): void {
    if (this.givenUp.has(host)) return;
    this.givenUp.add(host);
    this.failuresInARow = 0;
    this.failures.push(why);
  }

  close(): Promise<void> {
    return this.downloader.close();
  }

  /** For a source that got nothing: the run's first failure, in one line. */
  failure(cause?: Message): UserError {
    if (cause) this.failures.push(cause);
    const [first] = this.failures;
    return new UserError('fetch-failed', message('nothing-fetched', first));
  }
}
