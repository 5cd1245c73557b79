import type { MessagePort } from 'node:worker_threads';
import { Store } from '@/lib/store/store';
import { type Failure, failureOf } from './reply';
import { type Context, type News, TASKS } from './tasks';

export interface Order {
  databaseFile: string;
  task: keyof typeof TASKS;
  input: unknown;
  newsPort?: MessagePort;
}

/** An error's own fields do not survive the way between threads. */
export type Delivery = { output: unknown } | { failure: Failure };

const PROGRESS_EVERY_MS = 100;
let store: Store | undefined;

export default async function work({ databaseFile, task, input, newsPort }: Order): Promise<Delivery> {
  let toldAtMs = 0;
  const tell = (news: News): void => {
    if ('progress' in news) {
      if (news.progress.done < news.progress.total && Date.now() - toldAtMs < PROGRESS_EVERY_MS) return;
      toldAtMs = Date.now();
    }
    newsPort?.postMessage(news);
  };
  try {
    store ??= await Store.open(databaseFile);
    const run = TASKS[task] as (context: Context, input: unknown) => unknown;
    return { output: await run({ store, tell }, input) };
  } catch (error) {
    return { failure: failureOf(error) };
  } finally {
    newsPort?.close();
  }
}
