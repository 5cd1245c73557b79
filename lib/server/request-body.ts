import { createWriteStream, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { z } from 'zod';
import { formatBytes, LIMITS } from '@/lib/ingest/limits';
import { isClutter } from '@/lib/ingest/walk';
import { messageOf, UserError } from '@/lib/messages/errors';

const tooLarge = (limit: string): UserError =>
  new UserError(
    'too-large',
    {
      en: `The request is over the limit of ${limit}. Send it in parts, or import it on the command line.`,
      ja: `上限（${limit}）を超えています。分割して送るか、コマンドラインから取り込んでください。`,
    },
    413,
  );

/** A declared length is refused at once, and an undeclared one as soon as it is over. */
async function* limited(request: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge(formatBytes(maxBytes));
  let bytes = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    if ((bytes += chunk.length) > maxBytes) throw tooLarge(formatBytes(maxBytes));
    yield chunk;
  }
}

export async function readJson<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of limited(request, LIMITS.jsonBodyBytes)) chunks.push(chunk);
  let value: unknown;
  try {
    value = JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new UserError('bad-request', 'The body is not JSON.');
  }
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new UserError('bad-request', [...issue.path, issue.message].join(': '));
}

/** Saves a multipart body's files under their numbers, in a new folder below `parent`. */
export async function receiveFiles(request: Request, parent: string): Promise<{ folder: string; names: string[] }> {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(path.join(parent, `${process.pid}-`));
  const names: string[] = [];
  const saved: Promise<unknown>[] = [];
  try {
    const parser = busboy({
      headers: { 'content-type': request.headers.get('content-type') ?? '' },
      preservePath: true,
      defParamCharset: 'utf8',
      limits: { files: LIMITS.uploadFiles },
    });
    parser.on('filesLimit', () => parser.destroy(tooLarge(`${LIMITS.uploadFiles} files`)));
    parser.on('file', (_field, stream, { filename }) => {
      const isHidden = (part: string): boolean => isClutter(part) && !/^\.\.?$/.test(part);
      if (!filename || filename.split('/').some(isHidden)) return void stream.on('error', () => {}).resume();
      const file = path.join(folder, String(names.push(filename.slice(-500)) - 1));
      saved.push(pipeline(stream, createWriteStream(file)).catch((error) => (parser.destroy(error), error)));
    });
    await pipeline(limited(request, LIMITS.uploadBytes), parser);
    const failure = (await Promise.all(saved)).find(Boolean);
    if (failure) throw failure;
    if (names.length === 0)
      throw new UserError('bad-request', { en: 'No file was sent.', ja: 'ファイルがありません。' });
    return { folder, names };
  } catch (error) {
    await Promise.all(saved);
    rmSync(folder, { recursive: true, force: true });
    if (error instanceof UserError || (error instanceof Error && 'syscall' in error)) throw error;
    throw new UserError('bad-request', `The upload is not whole multipart/form-data (${messageOf(error)}).`);
  }
}
