import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import type { Query } from '@/lib/analysis/run';
import type { Progress } from '@/lib/ingest/import-paths';
import type { ErrorBody } from '@/lib/messages/errors';
import type { DatasetSummary } from '@/lib/store/datasets';
import type { FileReport, ImportEntry, ImportReport } from '@/lib/store/import-report';

export type { DatasetSummary, ImportEntry, Query };

export interface Job {
  id: string;
  dataset: string;
  state: 'waiting' | 'running' | 'done' | 'failed';
  progress: Progress | null;
  /** Lines for the user, such as the size of a download. */
  messages: string[];
  report: ImportReport | null;
  error: ErrorBody['error'] | null;
}

/** The bodies of the routes that are no analysis. */
export interface ApiBodies {
  'GET /api/datasets': { datasets: DatasetSummary[]; writable: boolean; acceptsToken: boolean };
  'GET /api/datasets/{dataset}/imports': { imports: ImportEntry[] };
  'GET /api/datasets/{dataset}/imports/{id}': { files: FileReport[] };
  'POST /api/datasets/{dataset}/imports': { job: Job };
  'POST /api/datasets/{dataset}/fetches': { job: Job };
  'GET /api/jobs/{id}': { job: Job };
}

export interface CheckedParams {
  /** The schema's defaults, as text. A parameter whose default depends on the data is absent. */
  defaults: Query;
  /** Every parameter of the analysis. */
  names: string[];
  /** The given values that the schema refuses. */
  rejected: { name: string; value: string; message: string }[];
}

/** What pages and routes may ask of the running server. */
export interface Service {
  /** Most recently imported first. */
  datasets(): Promise<DatasetSummary[]>;
  /** Rejects with an error that has `code`, `status` and `message`. */
  analyze<Name extends AnalysisName>(dataset: string, analysis: Name, query?: Query): Promise<ResultOf<Name>>;
  /** Keys that the analysis does not know are ignored. */
  checkParams(analysis: AnalysisName, query: Query): CheckedParams;
  /** Answers a request under `/api`. */
  handle(request: Request): Promise<Response>;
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
