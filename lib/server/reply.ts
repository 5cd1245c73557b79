import { gzipSync } from 'node:zlib';
import { type ErrorBody, UserError } from '@/lib/common/errors';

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

export function jsonBytes(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

export function bodyOf(value: unknown): Body {
  const plain = jsonBytes(value);
  // Digits barely shrink further at higher levels, which take three times as long.
  return { plain, gzipped: plain.length < GZIP_FROM_BYTES ? null : new Uint8Array(gzipSync(plain, { level: 1 })) };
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
