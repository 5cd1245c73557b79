import path from 'node:path';
import { FormatError } from '@/lib/formats/core/records';
import { readRecords } from '@/lib/formats/registry';
import type { Progress } from '@/lib/ingest/import-paths';
import { UserError } from '@/lib/messages/errors';
import { MS_PER_DAY } from '@/lib/numeric/days';
import { type Address, type BaseUrls, urlOf } from './addresses';
import { type Download, Downloader, DownloadError, isOnDisk, type Patience } from './downloader';

const CONNECTIONS = 3;
/** Failures in a row after which a service is taken to be down. */
const MAX_FAILURES_IN_A_ROW = 9;

export interface FetchOptions {
  /** Keeps what was downloaded, so that the next run goes on from there. */
  folder: string;
  baseUrls?: BaseUrls;
  /** Only state the size. NGL's station list is still downloaded, as the size comes from it. */
  dryRun?: boolean;
  signal?: AbortSignal;
  patience?: Partial<Patience>;
  onProgress?(progress: Progress): void;
  onMessage?(text: string): void;
}

export interface FetchResult {
  /** The files to import. */
  paths: string[];
  failures: string[];
  notes: string[];
}

/** One run's downloads, and what became of them. */
export class Transfer {
  readonly failures: string[] = [];
  readonly missing: Download[] = [];
  private readonly downloader: Downloader;
  /** Why a service is given up for this run. */
  private readonly givenUp = new Map<string, string>();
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
        throw error instanceof FormatError && error.line ? new Error(`line ${error.line}: ${error.message}`) : error;
      });
      if (read?.format.split('/')[0] !== format) throw new Error('the file is not in the layout that we know');
    };
    return { ...place, keepIfAfterMs: Date.now() - MS_PER_DAY, check };
  }

  /** Gives those that are on disk afterwards, in order. */
  async getAll(downloads: Download[], { mayBeMissing = false, showsProgress = true } = {}): Promise<Download[]> {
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
        if (await this.get(download, mayBeMissing)) got.add(download);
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

  private async get(download: Download, mayBeMissing: boolean): Promise<boolean> {
    const { host, href } = download.url;
    if (this.givenUp.has(host)) return isOnDisk(download);
    try {
      const exists = await this.downloader.get(download);
      this.failuresInARow = 0;
      if (!exists && mayBeMissing) this.missing.push(download);
      else if (!exists) this.failures.push(`${href}: the server does not have it. The address may have changed.`);
      return exists;
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      if (error.kind === 'unreachable') this.giveUp(host, `Cannot reach ${host} (${error.message}). Check the network`);
      else if (error.kind === 'busy') this.giveUp(host, `${host} is busy: ${error.message}. Wait`);
      else this.failures.push(`${href}: ${error.message.replace(/\.$/, '')}.`);
      if (++this.failuresInARow >= MAX_FAILURES_IN_A_ROW) this.giveUp(host, `${host} keeps failing. Wait`);
      return false;
    }
  }

  private giveUp(host: string, why: string): void {
    if (this.givenUp.has(host)) return;
    this.givenUp.set(host, why);
    this.failures.push(`${why}, then fetch again: finished downloads are kept.`);
  }

  /** For a run that got nothing: its first failure, in one line. */
  failure(): UserError {
    const [first] = this.failures;
    return new UserError('fetch-failed', { en: first, ja: `ダウンロードできませんでした。${first}` }, 502);
  }
}
