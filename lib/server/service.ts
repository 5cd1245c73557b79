import type { Query } from '@/lib/analysis/core/query';
import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import type { DatasetSummary } from '@/lib/store/datasets';

/** What a page may ask of the running server while its HTML is made. */
export interface Service {
  /** Most recently imported first. */
  datasets(): Promise<DatasetSummary[]>;
  /** Rejects with an error that has a `code`. A page's HTML may wait only for the analyses of the lane `catalog`. */
  analyze<Name extends AnalysisName>(
    dataset: string,
    analysis: Name,
    query?: Query,
    signal?: AbortSignal,
  ): Promise<ResultOf<Name>>;
  /** Whether this analysis would start at once. */
  hasRoomFor(analysis: AnalysisName): boolean;
}

// Next bundles pages apart from the server that owns the database and the threads, so they meet on a global.
const slot = globalThis as { vaporAtlasService?: Service };

export function provideService(provided: Service): void {
  slot.vaporAtlasService = provided;
}

export function service(): Service {
  if (!slot.vaporAtlasService) throw new Error('Start the site with `vapor-atlas serve`, not with `next`.');
  return slot.vaporAtlasService;
}
