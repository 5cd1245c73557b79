import { createHash, timingSafeEqual } from 'node:crypto';
import { UserError } from '@/lib/messages/errors';

/** Who may change data: this machine's own user, whoever has the owner's token, or nobody. */
export type Access = { mode: 'local' } | { mode: 'token'; token: string } | { mode: 'read-only' };

/** Set by our HTTP server on a request that came through a proxy. Next adds the usual headers to every request. */
export const PROXIED_HEADER = 'x-vapor-atlas-proxied';

const isLoopback = (host: string): boolean => /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function accessOf({ host, token, readOnly }: { host: string; token?: string; readOnly?: boolean }): Access {
  if (readOnly) return { mode: 'read-only' };
  // A token holds on loopback too: behind a proxy, everyone comes from there.
  if (token) return { mode: 'token', token };
  return { mode: isLoopback(host) ? 'local' : 'read-only' };
}

export function describeAccess({ mode }: Access): string {
  return {
    local: 'Data can be changed from this machine.',
    token: 'Read-only, but for requests that carry the token.',
    'read-only': 'Read-only.',
  }[mode];
}

/** Why this request may not change anything, or null if it may. */
export function refusalToWrite(access: Access, headers: Headers): UserError | null {
  if (access.mode === 'token') {
    const given = /^Bearer (.+)$/i.exec(headers.get('authorization') ?? '')?.[1] ?? '';
    if (timingSafeEqual(digest(given), digest(access.token))) return null;
    const text = { en: "A change needs the owner's token.", ja: '変更には管理者のトークンが必要です。' };
    return new UserError('token-required', text, 401);
  }
  const host = headers.get('host') ?? '';
  if (access.mode === 'read-only' || headers.has(PROXIED_HEADER) || !isLoopback(host.replace(/:\d+$/, ''))) {
    const text = {
      en: 'This site is read-only from here. Its owner can allow changes by setting VAPOR_ATLAS_TOKEN.',
      ja: 'このサイトは読み取り専用です。管理者が VAPOR_ATLAS_TOKEN を設定すると変更できます。',
    };
    return new UserError('read-only', text, 403);
  }
  const origin = headers.get('origin');
  if (origin === null || origin.toLowerCase() === `http://${host}`.toLowerCase()) return null;
  const text = {
    en: 'A page of another site may not change data here.',
    ja: '他のサイトのページからは変更できません。',
  };
  return new UserError('foreign-origin', text, 403);
}
