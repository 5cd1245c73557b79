import type { Texts } from './read';

// Safari throws past 100 history calls in 30 s, and Next makes two for each write. A burst of 15 writes, then one a
// second, keeps a click immediate and an endless drag under that limit.
const PERIOD_MS = 30_000;
const BURST = 15;
const QUICK_MS = 50;
const SLOW_MS = 1000;

let writtenAt: number[] = [];
let pending: { texts: Texts; path: string; done: Promise<unknown> } | null = null;

export function throttleMs(): number {
  writtenAt = writtenAt.filter((time) => time > performance.now() - PERIOD_MS);
  return writtenAt.length < BURST ? QUICK_MS : SLOW_MS;
}

/** Changes that share one write of the address share `done`. */
export function noteWrite(texts: Texts, done: Promise<unknown>): void {
  if (pending?.done === done) {
    Object.assign(pending.texts, texts);
    return;
  }
  pending = { texts: { ...texts }, path: location.pathname, done };
  const finish = (): void => {
    writtenAt.push(performance.now());
    if (pending?.done === done) pending = null;
  };
  done.then(finish, finish);
}

/** The link to the view as it is now, though the address bar may lag behind. */
export function currentLink(): string {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(pending?.path === url.pathname ? pending.texts : {})) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  url.search = url.search.replaceAll('%2C', ',');
  return url.href;
}
