import { mkdir, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EnvHttpProxyAgent, fetch, type Response } from 'undici';
import { causeOf, CodedError } from '@/lib/messages/errors';
import { message, type Message } from '@/lib/messages/message';

export interface Patience {
  attempts: number;
  /** Doubles with each attempt. */
  firstWaitMs: number;
  /** For an answer, and then for each next piece of it. */
  silenceMs: number;
}

const DEFAULT_PATIENCE: Patience = { attempts: 5, firstWaitMs: 1000, silenceMs: 60_000 };
const MAX_RETRY_AFTER_MS = 600_000;
const MAX_DOWNLOAD_BYTES = 256 * 2 ** 20;
const NO_ROUTE = /^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH|EHOSTUNREACH|ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT)$/;
const HTML = /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|!--)/i;

export interface Download {
  url: URL;
  file: string;
  /** A copy on disk that was made after this time is kept. */
  keepIfAfterMs: number;
  /** Throws if the bytes are not what was asked for. */
  check(bytes: Buffer): void | Promise<void>;
}

/** `passing` may go away by itself; `unreachable` and `busy` hold for every file of the service. */
export class DownloadError extends CodedError {
  constructor(
    cause: Message,
    readonly kind: 'passing' | 'lasting' | 'unreachable' | 'busy',
  ) {
    super(cause);
  }
}

const statIfPresent = (file: string): Promise<{ size: number; mtimeMs: number } | undefined> =>
  stat(file).catch(() => undefined);

export async function isOnDisk({ file, keepIfAfterMs }: Download): Promise<boolean> {
  return ((await statIfPresent(file))?.mtimeMs ?? -Infinity) > keepIfAfterMs;
}

function retryAfterMs(header: string | null): number {
  if (!header) return 0;
  return Math.max(0, /^\d+$/.test(header) ? +header * 1000 : Date.parse(header) - Date.now()) || 0;
}

/** The network's errors as ours. Others, such as a full disk, stay as they are. */
function asDownloadError(error: unknown): unknown {
  if (!(error instanceof TypeError && error.cause instanceof Error)) return error;
  const code = String((error.cause as NodeJS.ErrnoException).code ?? error.cause.message);
  if (NO_ROUTE.test(code)) return new DownloadError(message('foreign-words', code), 'unreachable');
  return new DownloadError(message('connection-failed', code), 'passing');
}

/** Downloads files whole or not at all. A broken download goes on from where it stopped, in this run or the next. */
export class Downloader {
  private readonly patience: Patience;
  /** A service that asks for a pause gets it from all our connections. */
  private readonly quietUntilMs = new Map<string, number>();
  private readonly reached = new Set<string>();
  /** Heeds HTTP_PROXY, HTTPS_PROXY and NO_PROXY. Proxies often allow a tunnel only for https. */
  private readonly agent = new EnvHttpProxyAgent({ proxyTunnel: false });

  constructor(
    private readonly options: { patience?: Partial<Patience>; signal?: AbortSignal; onMessage?(said: Message): void },
  ) {
    this.patience = { ...DEFAULT_PATIENCE, ...options.patience };
  }

  close(): Promise<void> {
    return this.agent.destroy();
  }

  /** False if the service does not have the file. */
  async get(download: Download): Promise<boolean> {
    if (await isOnDisk(download)) return true;
    await mkdir(path.dirname(download.file), { recursive: true });
    const { host } = download.url;
    const { signal } = this.options;
    for (let attempt = 1; ; attempt++) {
      for (let ms; (ms = (this.quietUntilMs.get(host) ?? 0) - Date.now()) > 0;) await sleep(ms, null, { signal });
      try {
        return await this.attempt(download);
      } catch (thrown) {
        signal?.throwIfAborted();
        const error = asDownloadError(thrown);
        // A network that never worked is not worth a long wait.
        const mayPass =
          error instanceof DownloadError &&
          (error.kind === 'passing' || (error.kind === 'unreachable' && (this.reached.has(host) || attempt === 1)));
        if (!mayPass || attempt >= this.patience.attempts) throw error;
        await sleep(this.patience.firstWaitMs * 2 ** (attempt - 1), null, { signal });
      }
    }
  }

  private async attempt(download: Download): Promise<boolean> {
    const { url, file } = download;
    const [partFile, versionFile] = [`${file}.part`, `${file}.part.version`];
    const discard = (): Promise<unknown> =>
      Promise.all([partFile, versionFile].map((name) => rm(name, { force: true })));
    const version = await readFile(versionFile, 'utf8').catch(() => '');
    const offset = version ? ((await statIfPresent(partFile))?.size ?? 0) : 0;

    const stop = new AbortController();
    const onSilence = (): void =>
      stop.abort(new DownloadError(message('no-answer', this.patience.silenceMs / 1000), 'passing'));
    const silence = setTimeout(onSilence, this.patience.silenceMs);
    const onCancel = (): void => stop.abort();
    this.options.signal?.throwIfAborted();
    this.options.signal?.addEventListener('abort', onCancel);
    try {
      const response = await fetch(url, {
        dispatcher: this.agent,
        signal: stop.signal,
        headers: {
          'User-Agent': 'vapor-atlas',
          // Ranges count the bytes as sent.
          'Accept-Encoding': 'identity',
          ...(offset > 0 && { Range: `bytes=${offset}-`, 'If-Range': version }),
        },
      });
      this.reached.add(url.host);
      const { status, headers } = response;
      if (status === 404 || status === 410) return false;
      if (status === 416 || (status === 206 && !headers.get('content-range')?.startsWith(`bytes ${offset}-`))) {
        await discard();
        throw new DownloadError(message('cannot-resume'), 'passing');
      }
      if (status !== 200 && status !== 206) throw this.refusal(response, url.host);
      if (status === 200) {
        await discard();
        const etag = headers.get('etag');
        await writeFile(versionFile, (etag?.startsWith('"') ? etag : headers.get('last-modified')) ?? '');
      }
      await append(response, partFile, status === 200 ? 0 : offset, () => silence.refresh());
    } finally {
      clearTimeout(silence);
      this.options.signal?.removeEventListener('abort', onCancel);
      // Frees the connection of an answer that was not read.
      stop.abort();
    }

    const bytes = await readFile(partFile);
    try {
      if (HTML.test(bytes.toString('utf8', 0, 500))) throw new CodedError(message('web-page'));
      await download.check(bytes);
    } catch (error) {
      await discard();
      throw new DownloadError(causeOf(error), 'lasting');
    }
    await rename(partFile, file);
    await discard();
    return true;
  }

  private refusal({ status, headers }: Response, host: string): DownloadError {
    const cause = message('refused-with', status);
    if (status < 500 && status !== 408 && status !== 429) return new DownloadError(cause, 'lasting');
    const waitMs = retryAfterMs(headers.get('retry-after'));
    const waitS = Math.ceil(waitMs / 1000);
    if (waitMs > MAX_RETRY_AFTER_MS) return new DownloadError(message('come-back-in', Math.ceil(waitS / 60)), 'busy');
    if (waitMs > 0) {
      this.quietUntilMs.set(host, Math.max(this.quietUntilMs.get(host) ?? 0, Date.now() + waitMs));
      this.options.onMessage?.(message('asks-for-pause', host, waitS));
    }
    return new DownloadError(cause, 'passing');
  }
}

async function append(response: Response, file: string, sizeBytes: number, onPiece: () => void): Promise<void> {
  const tooLarge = new DownloadError(message('download-too-large'), 'lasting');
  if (Number(response.headers.get('content-length')) > MAX_DOWNLOAD_BYTES) throw tooLarge;
  const handle = await open(file, 'a');
  try {
    const reader = response.body?.getReader();
    for (let piece; (piece = (await reader?.read())?.value);) {
      if ((sizeBytes += piece.length) > MAX_DOWNLOAD_BYTES) throw tooLarge;
      await handle.appendFile(piece);
      onPiece();
    }
  } finally {
    await handle.close();
  }
}
