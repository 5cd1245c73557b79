import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { findAnalysis, type Params, parseParams, type Query } from '@/lib/analysis/run';
import { BUILD_ID, DiskCache } from '@/lib/cache/disk-cache';
import { collectGarbageSoon, SharedValues } from '@/lib/cache/shared-values';
import { listDatasets, requireDataset } from '@/lib/store/datasets';
import type { Store } from '@/lib/store/store';
import type { Lanes } from './lanes';
import { type Body, compressed } from './reply';

const CACHE_BYTES = 96 * 2 ** 20;

/** A checked request for an analysis. */
export interface Question {
  dataset: string;
  analysis: string;
  params: Params;
  /** Stands for the code, the data and the parameters, so it is known before any work is done. */
  etag: string;
}

export interface Answer extends Body {
  etag: string;
}

function etagOf(revision: string, analysis: string, params: Params): string {
  const hash = createHash('sha1').update(JSON.stringify([BUILD_ID, revision, analysis, params]));
  return `W/"${hash.digest('base64url')}"`;
}

/** Results of analyses. Equal questions share one computation, and then one cached answer. */
export class Answers {
  private readonly done = new LRUCache<string, Answer>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ plain, gzipped }) => plain.length + (gzipped?.length ?? 0) + 500,
  });
  private readonly running = new Map<string, Promise<Answer>>();
  private readonly shared = new SharedValues();
  private readonly revisions = new Map<string, string>();

  constructor(
    private readonly store: Store,
    private readonly lanes: Lanes,
  ) {}

  /** The revision is read afresh each time, so an import by any process shows at once. */
  check(dataset: string, analysis: string, query: Query): Question {
    const { revision } = requireDataset(this.store, dataset);
    const params = parseParams(findAnalysis(analysis), query);
    if (this.revisions.get(dataset) !== revision) {
      this.revisions.set(dataset, revision);
      this.forgetStale().catch(console.error);
    }
    return { dataset, analysis, params, etag: etagOf(revision, analysis, params) };
  }

  async answer(question: Question): Promise<Answer> {
    const { etag } = question;
    const known = this.done.get(etag) ?? this.running.get(etag);
    if (known) return known;
    const started = this.compute(question).finally(() => this.running.delete(etag));
    this.running.set(etag, started);
    return started;
  }

  /** Frees what was derived from data that has since changed or gone. */
  async forgetStale(): Promise<void> {
    const revisions = (await listDatasets(this.store)).map(({ revision }) => revision);
    if (this.shared.keepOnly(revisions)) collectGarbageSoon(500);
    new DiskCache(this.store.file).keepOnly(revisions);
  }

  private async compute({ dataset, analysis, params }: Question): Promise<Answer> {
    const { json, revision } = await this.lanes.run(
      findAnalysis(analysis).lane,
      'analyse',
      () => ({ dataset, analysis, params, lent: this.shared.of(this.revisions.get(dataset) ?? '') }),
      {
        onDone: ({ revision, made, usedKeys }) => {
          if (this.shared.update(revision, made, usedKeys)) collectGarbageSoon(100);
        },
      },
    );
    const answer = { ...(await compressed(json)), etag: etagOf(revision, analysis, params) };
    this.done.set(answer.etag, answer);
    return answer;
  }
}
