import { existsSync, readdirSync, rmSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import { findAnalysis, type Query, rejectionsOf } from '@/lib/analysis/run';
import { QUIET_REFUSALS_HEADER } from '@/lib/messages/errors';
import { SIMULATED_DATASET } from '@/lib/store/dataset-name';
import { type DatasetSummary, listDatasets, summaryOf } from '@/lib/store/datasets';
import { Store } from '@/lib/store/store';
import type { Access } from './access';
import { Answers } from './answers';
import { Jobs } from './jobs';
import { Lanes } from './lanes';
import { failureOf, plainReply, type Reply, replyWith } from './reply';
import { isAnalysisPath, partsOf, queryOf, route } from './routes';
import type { CheckedParams, Service } from './service';

function replyToError(error: unknown): Reply {
  const { status, ...rest } = failureOf(error);
  return plainReply({ error: rest }, status);
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The running product behind the pages: one database, its threads and its caches. */
export class Atlas implements Service {
  readonly lanes: Lanes;
  readonly answers: Answers;
  readonly jobs = new Jobs();
  readonly uploadFolder: string;

  private constructor(
    readonly store: Store,
    readonly access: Access,
    workerUrl: string,
  ) {
    this.lanes = new Lanes(store.file, workerUrl);
    this.answers = new Answers(store, this.lanes);
    this.uploadFolder = `${store.file}.uploads`;
  }

  static async open(
    file: string,
    access: Access,
    workerUrl = new URL('worker.js', import.meta.url).href,
  ): Promise<Atlas> {
    const atlas = new Atlas(await Store.open(file), access, workerUrl);
    const { uploadFolder } = atlas;
    // What a server that was killed had received, but not imported.
    for (const name of existsSync(uploadFolder) ? readdirSync(uploadFolder) : []) {
      if (!isRunning(parseInt(name))) rmSync(path.join(uploadFolder, name), { recursive: true, force: true });
    }
    return atlas;
  }

  /** Starts the threads, and gives a first start something to show. */
  async prepare(): Promise<void> {
    const awake = this.lanes.wake();
    if ((await this.datasets()).length > 0) return awake;
    console.error(`There is no dataset yet. Filling "${SIMULATED_DATASET}" with simulated data.`);
    await Promise.all([awake, this.lanes.run('import', 'fillSimulated', () => undefined)]);
  }

  async datasets(): Promise<DatasetSummary[]> {
    return (await listDatasets(this.store)).map(summaryOf);
  }

  async analyze<Name extends AnalysisName>(
    dataset: string,
    analysis: Name,
    query: Query = {},
  ): Promise<ResultOf<Name>> {
    const { plain } = await this.answers.answer(this.answers.check(dataset, analysis, query));
    return JSON.parse(new TextDecoder().decode(plain));
  }

  checkParams(name: AnalysisName, query: Query): CheckedParams {
    const analysis = findAnalysis(name);
    const defaults = Object.entries(analysis.params.shape).flatMap(([key, schema]) => {
      const { data } = schema.safeParse(undefined);
      return data === undefined ? [] : [[key, String(data)]];
    });
    const names = Object.keys(analysis.params.shape);
    return { defaults: Object.fromEntries(defaults), names, rejected: rejectionsOf(analysis, query) };
  }

  async handle(request: Request): Promise<Response> {
    const { body, ...init } = await route(this, request).catch(replyToError);
    return new Response(body as Uint8Array<ArrayBuffer> | null, init);
  }

  /** Null if the request is for something else. Analyses go round Next, whose routing costs more than a cached answer. */
  async replyToAnalysis({ method, url = '', headers }: IncomingMessage): Promise<Reply | null> {
    if ((method !== 'GET' && method !== 'HEAD') || !url.startsWith('/api/datasets/')) return null;
    try {
      const address = new URL(url, 'http://localhost');
      const parts = partsOf(address);
      if (!isAnalysisPath(parts)) return null;
      const question = this.answers.check(parts[1], parts[2], queryOf(address));
      if (headers['if-none-match']?.includes(question.etag.slice('W/'.length))) {
        return { status: 304, headers: { etag: question.etag, 'cache-control': 'no-cache' }, body: null };
      }
      const answer = await this.answers.answer(question);
      const reply = replyWith(answer, headers['accept-encoding']);
      return { ...reply, headers: { ...reply.headers, etag: answer.etag } };
    } catch (error) {
      const reply = replyToError(error);
      return headers[QUIET_REFUSALS_HEADER] && reply.status < 500 ? { ...reply, status: 200 } : reply;
    }
  }

  async close(): Promise<void> {
    await this.lanes.close();
    this.store.close();
  }
}
