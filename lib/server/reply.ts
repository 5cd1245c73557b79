import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type ErrorBody, UserError } from '@/lib/messages/errors';

/** JSON, ready to send either way. */
export interface Body {
  plain: Uint8Array;
  gzipped: Uint8Array | null;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array | null;
}

const GZIP_FROM_BYTES = 1024;

/** Field by field: one Japanese name would make the whole text two bytes wide, and several times slower to encode. */
export function jsonBytes(value: object): Uint8Array {
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  const texts = fields.flatMap(([key, field], i) => [
    `${i > 0 ? ',' : ''}${JSON.stringify(key)}:`,
    JSON.stringify(field),
  ]);
  return Buffer.concat(['{', ...texts, '}'].map((text) => Buffer.from(text)));
}

/** On Node's own threads, so that neither the main one nor an analysis waits for it. */
export async function compressed(plain: Uint8Array): Promise<Body> {
  if (plain.length < GZIP_FROM_BYTES) return { plain, gzipped: null };
  // Digits barely shrink further at higher levels, which take three times as long. One chunk takes it all, and the
  // copy lets go of what it left empty.
  const chunk = await promisify(gzip)(plain, { level: 1, chunkSize: Math.ceil(plain.length / 2) });
  return { plain, gzipped: new Uint8Array(chunk) };
}

export function replyWith({ plain, gzipped }: Body, acceptEncoding: string | null | undefined, status = 200): Reply {
  const zipped = gzipped && /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(acceptEncoding ?? '');
  const body = zipped ? gzipped : plain;
  const headers = {
    'content-type': 'application/json; charset=utf-8',
    'content-length': String(body.length),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-cache',
    vary: 'accept-encoding',
    ...(zipped && { 'content-encoding': 'gzip' }),
  };
  return { status, headers, body };
}

/** For what Next compresses on its way out, and for errors. */
export function plainReply(value: object, status: number): Reply {
  return replyWith({ plain: jsonBytes(value), gzipped: null }, null, status);
}

export type Failure = ErrorBody['error'] & { status: number };

/** What a client may know of an error. A bug's details, and the database's path, go to the owner's log instead. */
export function failureOf(error: unknown): Failure {
  if (error instanceof UserError && error.code !== 'database') {
    const { code, message, messageJa, status } = error;
    return { code, message, messageJa, status };
  }
  console.error(error instanceof UserError ? error.message : error);
  if (error instanceof UserError || (error as NodeJS.ErrnoException)?.code === 'ENOSPC') {
    return {
      code: 'storage',
      message:
        "The server cannot store this: its disk may be full. What was stored before is intact. The server's log says more.",
      messageJa: 'サーバーに保存できません。ディスクが一杯の可能性があります。保存済みのデータは無事です。',
      status: 507,
    };
  }
  return {
    code: 'internal',
    message: 'Something went wrong on the server. Its log says what.',
    messageJa: 'サーバーでエラーが発生しました。詳細はサーバーのログにあります。',
    status: 500,
  };
}

export function errorOf({ code, message, messageJa, status }: Failure): UserError {
  return new UserError(code, messageJa ? { en: message, ja: messageJa } : message, status);
}
