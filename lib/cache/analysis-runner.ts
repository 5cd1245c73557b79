import type { Result } from '@/lib/analysis/core/analysis';
import { withCheckpoint } from '@/lib/analysis/core/checkpoint';
import { comparedDatasetOf } from '@/lib/analysis/core/parameters';
import type { Params } from '@/lib/analysis/core/query';
import { runAnalysis } from '@/lib/analysis/run';
import { loadNetwork } from '@/lib/network/load-network';
import type { Network } from '@/lib/network/network';
import { requireDataset } from '@/lib/store/datasets';
import type { Store } from '@/lib/store/store';
import { LRUCache } from 'lru-cache';
import type { ExportParams } from '../export/network-series';
import { type Exported, writeExport } from '../export/write-export';
import type { MemoOptions, Stage } from '../network/network';
import { DiskCache } from './disk-cache';
import { share, SHARED_FROM_BYTES, type SharedValue } from './shared-values';

interface Job<Own extends Params> {
  dataset: string;
  params: Own;
  /** Large values that earlier jobs made, in any thread. */
  lent?: SharedValue[];
}

export type AnalysisJob = Job<Params> & { analysis: string };
export type ExportJob = Job<ExportParams> & { file: string };

/** The large values that a job made, and the keys of all that it used. */
export interface Derived {
  revision: string;
  made: SharedValue[];
  usedKeys: string[];
}

interface Hooks {
  checkpoint?(): void;
  /** Called also when the job fails or is dropped, so that the next one need not start again. */
  onDerived?(derived: Derived): void;
  onStage?(stage: Stage): void;
}

/** Runs analyses in one thread, one at a time. It keeps small derived values, and hands the large ones back. */
export class AnalysisRunner {
  private readonly networks = new LRUCache<string, Network>({ max: 4 });
  private readonly small = new LRUCache<string, { value: unknown }>({ maxSize: 32 * 2 ** 20 });
  private readonly disk: DiskCache;
  /** Only during a job. */
  private large = new Map<string, unknown>();
  private made: SharedValue[] = [];
  private usedKeys: string[] = [];
  private stage: Stage = 'analysing';
  private onStage: Hooks['onStage'];

  constructor(private readonly store: Store) {
    this.disk = new DiskCache(store.file);
  }

  /** `revision` is that of the data that was read, and then that of any other dataset. An import may have changed them. */
  run(job: AnalysisJob, hooks: Hooks = {}): Promise<{ result: Result; revision: string }> {
    return this.onNetwork(job, hooks, (network, other) => runAnalysis(network, job.analysis, job.params, other));
  }

  async export(job: ExportJob, hooks: Hooks = {}): Promise<Exported> {
    return (await this.onNetwork(job, hooks, (network) => writeExport(network, job.params, job.file))).result;
  }

  private onNetwork<T>(
    { dataset: name, params, lent = [] }: Job<Params>,
    hooks: Hooks,
    work: (network: Network, other?: Network) => T,
  ): Promise<{ result: T; revision: string }> {
    return this.store.read(async () => {
      const dataset = requireDataset(this.store, name);
      const { revision } = dataset;
      const network = this.networks.get(revision) ?? (await loadNetwork(this.store, dataset, this.memoOf(revision)));
      this.networks.set(revision, network);
      for (const entry of lent) if (entry.revision === revision) this.large.set(entry.key, entry.value);
      const comparedName = comparedDatasetOf(params);
      const compared = comparedName ? requireDataset(this.store, comparedName) : null;
      // What is derived from the other dataset is kept with this one's.
      const otherMemo: Network['memo'] = (key, ...rest) => network.memo(`${compared?.revision}: ${key}`, ...rest);
      const other = compared ? await loadNetwork(this.store, compared, otherMemo) : undefined;
      this.onStage = hooks.onStage;
      try {
        const result = withCheckpoint(hooks.checkpoint, () => work(network, other));
        return { result, revision: revision + (compared?.revision ?? '') };
      } finally {
        hooks.onDerived?.({ revision, made: this.made, usedKeys: this.usedKeys });
        [this.large, this.made, this.usedKeys] = [new Map(), [], []];
      }
    });
  }

  private inStage<T>(stage: Stage, work: () => T): T {
    const outer = this.stage;
    this.stage = stage;
    this.onStage?.(stage);
    try {
      return work();
    } finally {
      this.stage = outer;
      this.onStage?.(outer);
    }
  }

  private memoOf(revision: string): Network['memo'] {
    return <T>(key: string, make: () => T, { persist = false, stage }: MemoOptions = {}): T => {
      const compute = stage ? (): T => this.inStage(stage, make) : make;
      const known = this.small.get(`${revision} ${key}`);
      if (known) return known.value as T;
      if (!this.large.has(key)) {
        const { value, sharedBytes, ownBytes } = share(
          persist ? this.disk.remember(revision, key, compute) : compute(),
        );
        const bytes = sharedBytes + ownBytes;
        if (sharedBytes < SHARED_FROM_BYTES) {
          this.small.set(`${revision} ${key}`, { value }, { size: bytes });
          return value;
        }
        this.large.set(key, value);
        this.made.push({ revision, key, value, bytes });
      }
      this.usedKeys.push(key);
      return this.large.get(key) as T;
    };
  }
}
