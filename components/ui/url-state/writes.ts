import type { Texts } from './read';

// Safari throws past 100 history calls in 30 s, and Next makes two for each write. A burst of 15 writes, then one a
// second, keeps a click immediate and an endless drag under that limit.
const PERIOD_MS = 30_000;
const BURST = 15;
const QUICK_MS = 50;
const SLOW_MS = 1000;

let writtenAt: number[] = [];
/** How long the address bar may be behind. */
const LAG_MS = 10_000;

let pending: Promise<unknown> | null = null;
let recent: { texts: Texts; path: string; atMs: number } | null = null;

export function throttleMs(): number {
  writtenAt = writtenAt.filter((time) => time > performance.now() - PERIOD_MS);
  return writtenAt.length < BURST ? QUICK_MS : SLOW_MS;
}

const recentTexts = (): Texts =>
  recent?.path === location.pathname && performance.now() - recent.atMs < LAG_MS ? recent.texts : {};

/** Once the reader has gone somewhere else, the address is right again. */
export function forgetWrites(): void {
  recent = null;
}

/** When Next ends a slow render, it puts that render's address back for a moment. A write must not build on that. */
export function withRecentWrites(search: URLSearchParams): URLSearchParams {
  for (const [name, value] of Object.entries(recentTexts())) {
    if (value === null) search.delete(name);
    else search.set(name, value);
  }
  return search;
}

/** Changes that share one write of the address share `done`. */
export function noteWrite(texts: Texts, done: Promise<unknown>): void {
  recent = { texts: { ...recentTexts(), ...texts }, path: location.pathname, atMs: performance.now() };
  if (pending === done) return;
  pending = done;
  const finish = (): unknown => writtenAt.push(performance.now());
  done.then(finish, finish);
}

/** The link to the view as it is now, though the address bar may lag behind. */
export function currentLink(): string {
  const url = new URL(location.href);
  withRecentWrites(url.searchParams);
  url.search = url.search.replaceAll('%2C', ',');
  return url.href;
}
