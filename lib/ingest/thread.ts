import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

/** A thread's script lies beside the built command. Null where the code runs from its source, and so has no threads. */
export function threadScript(name: string): URL | null {
  const url = new URL(`${name}.js`, import.meta.url);
  return existsSync(url) ? url : null;
}

/** A thread that answers each message with one of its own, in order. */
export class Thread<Question, Answer> {
  private readonly waiting: ((answer: Answer | undefined) => void)[] = [];
  private isDead = false;
  private readonly worker: Worker;

  constructor(script: URL, workerData?: unknown) {
    this.worker = new Worker(script, { workerData })
      .on('message', (answer: Answer) => this.waiting.shift()?.(answer))
      .on('error', (error) => process.emitWarning(error as Error))
      .on('exit', () => {
        this.isDead = true;
        for (const resolve of this.waiting.splice(0)) resolve(undefined);
      });
  }

  get load(): number {
    return this.waiting.length;
  }

  /** Undefined if the thread has died. Its work is then the asker's own. */
  async ask(question: Question, moved: ArrayBuffer[] = []): Promise<Answer | undefined> {
    if (this.isDead) return undefined;
    this.worker.postMessage(question, moved);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  close(): Promise<number> {
    return this.worker.terminate();
  }
}

/** The memory of an object's typed arrays, which a message can move without a copy. */
export const buffersOf = (parts: object[]): ArrayBuffer[] => [
  ...new Set(
    parts.flatMap((part) => Object.values(part).filter(ArrayBuffer.isView)).map(({ buffer }) => buffer as ArrayBuffer),
  ),
];
