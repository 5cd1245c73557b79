import { once } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Analysis } from '@/lib/analysis/core/analysis';
import { UserError } from '@/lib/messages/errors';
import { errorOf } from './reply';
import type { News, TASKS } from './tasks';
import type { Delivery, Order } from './worker';

type Tasks = typeof TASKS;
export type Lane = Analysis['lane'] | 'import' | 'edit';

const MAX_WAITING = 200;
/** These stay up. The others end when idle, which gives all their memory back. */
const STANDING: Lane[] = ['station', 'map'];
/** Where the cores are few, these give way. */
const PATIENT: Lane[] = ['heavy', 'import'];
const IDLE_MS = 20_000;

/** One thread for each kind of work, so that nothing quick waits behind something slow. */
export class Lanes {
  private readonly pools = new Map<Lane, Piscina<Order, Delivery>>();
  private readonly tails = new Map<Lane, { done: Promise<unknown>; waiting: number }>();

  constructor(
    private readonly databaseFile: string,
    private readonly workerUrl: string,
  ) {}

  async wake(): Promise<void> {
    await Promise.all(STANDING.map((lane) => this.run(lane, 'wake', () => undefined)));
  }

  /** `input` is made when the task's turn comes, so that it can hold what the tasks before it made. */
  run<Task extends keyof Tasks, Output = Awaited<ReturnType<Tasks[Task]>>>(
    lane: Lane,
    task: Task,
    input: () => Parameters<Tasks[Task]>[1],
    { onNews, onDone }: { onNews?(news: News): void; onDone?(output: NoInfer<Output>): void } = {},
  ): Promise<Output> {
    const tail = this.tails.get(lane) ?? { done: Promise.resolve(), waiting: 0 };
    if (tail.waiting >= MAX_WAITING) {
      const text = {
        en: 'The server is busy. Try again in a moment.',
        ja: 'サーバーが混雑しています。少し待ってからお試しください。',
      };
      return Promise.reject(new UserError('busy', text, 429));
    }
    tail.waiting++;
    const output = tail.done
      .then(async () => {
        const made = (await this.send(lane, { task, input: input() }, onNews)) as Output;
        onDone?.(made);
        return made;
      })
      .finally(() => tail.waiting--);
    tail.done = output.then(
      () => {},
      () => {},
    );
    this.tails.set(lane, tail);
    return output;
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.values()].map((pool) => pool.destroy()));
  }

  private async send(
    lane: Lane,
    order: Pick<Order, 'task' | 'input'>,
    onNews?: (news: News) => void,
  ): Promise<unknown> {
    const channel = onNews && new MessageChannel();
    const allTold = channel && once(channel.port1.on('message', onNews), 'close');
    const delivery = await this.pool(lane).run(
      { ...order, databaseFile: this.databaseFile, newsPort: channel?.port2 },
      { transferList: channel ? [channel.port2] : [] },
    );
    await allTold;
    if ('failure' in delivery) throw errorOf(delivery.failure);
    return delivery.output;
  }

  private pool(lane: Lane): Piscina<Order, Delivery> {
    let pool = this.pools.get(lane);
    if (!pool) {
      const minThreads = STANDING.includes(lane) ? 1 : 0;
      // With atomics an idle thread is frozen, and its timers never run.
      const options = {
        minThreads,
        maxThreads: 1,
        idleTimeout: IDLE_MS,
        atomics: 'disabled',
        recordTiming: false,
      } as const;
      pool = new Piscina({ filename: this.workerUrl, niceIncrement: PATIENT.includes(lane) ? 10 : 0, ...options });
      pool.on('error', (error) => console.error(error));
      this.pools.set(lane, pool);
    }
    return pool;
  }
}
