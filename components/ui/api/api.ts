import type { ErrorBody } from '@/lib/messages/errors';
import type { Failure } from './use-analysis';

const TOKEN_KEY = 'vapor-atlas-token';

/** The owner's token lasts as long as the tab, and never enters an address. */
export function keepToken(token: string | null): void {
  if (token) sessionStorage.setItem(TOKEN_KEY, token);
  else sessionStorage.removeItem(TOKEN_KEY);
}

export const datasetRoute = (dataset: string, rest = ''): string => `datasets/${encodeURIComponent(dataset)}${rest}`;

export type Reply<Body> = { body: Body; error?: undefined } | { body?: undefined; error: Failure };

interface Options {
  method?: 'GET' | 'POST' | 'DELETE';
  body?: FormData | object;
  onSent?(share: number): void;
}

/** Asks a route under `/api`. XMLHttpRequest, because `fetch` does not tell how far an upload has come. */
export function call<Body>(route: string, { method = 'GET', body, onSent }: Options = {}): Promise<Reply<Body>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(method, `/api/${route}`);
    request.responseType = 'json';
    const token = sessionStorage.getItem(TOKEN_KEY);
    if (token) request.setRequestHeader('Authorization', `Bearer ${token}`);
    if (onSent) request.upload.onprogress = ({ loaded, total }) => onSent(loaded / total);
    request.onloadend = () => {
      const { status, response } = request;
      const refusal = (response as Partial<ErrorBody> | null)?.error;
      resolve(
        response && status < 300 ? { body: response } : { error: refusal ? failureOf(refusal) : silence(status) },
      );
    };
    const isJson = body && !(body instanceof FormData);
    if (isJson) request.setRequestHeader('Content-Type', 'application/json');
    request.send(isJson ? JSON.stringify(body) : body);
  });
}

export function failureOf({ code, message, messageJa = message }: ErrorBody['error']): Failure {
  return { code, message: { en: message, ja: messageJa } };
}

function silence(status: number): Failure {
  // A proxy in front of us has limits and error pages of its own.
  const message =
    status >= 300
      ? {
          en: `The request was refused with status ${status}.`,
          ja: `リクエストが拒否されました（ステータス ${status}）。`,
        }
      : {
          en: 'The server did not answer. Check that it is still running.',
          ja: 'サーバーから応答がありません。サーバーが動いているか確認してください。',
        };
  return { code: 'unreachable', message };
}
