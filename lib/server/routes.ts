import { z } from 'zod';
import { param } from '@/lib/analysis/core/parameters';
import type { Query } from '@/lib/analysis/run';
import { fetchRequest } from '@/lib/fetch/request';
import type { EventEdit } from '@/lib/ingest/edit-events';
import { checkImportTarget } from '@/lib/ingest/import-paths';
import { UserError } from '@/lib/messages/errors';
import { parseIsoDate } from '@/lib/numeric/days';
import { requireDataset } from '@/lib/store/datasets';
import { listFiles, listImports } from '@/lib/store/history';
import { Store } from '@/lib/store/store';
import { type Access, refusalToWrite } from './access';
import { Answers } from './answers';
import { Jobs } from './jobs';
import { Lanes } from './lanes';
import { plainReply, type Reply } from './reply';
import { readJson, receiveFiles } from './request-body';
import type { Service } from './service';

const MAX_LISTED_FILES = 5000;

const eventBody = z.strictObject({
  station: param.station,
  date: param.from.unwrap(),
  description: z.string().trim().max(1000).default(''),
});
const uploadQuery = z.strictObject({
  replace: z.enum(['true', 'false']).optional(),
  index: z.string().min(1).max(40).optional(),
});

async function eventEdit(request: Request, dataset: string): Promise<EventEdit> {
  const { date, ...event } = await readJson(request, eventBody);
  return { dataset, day: parseIsoDate(date), ...event };
}

interface Atlas extends Pick<Service, 'datasets'> {
  store: Store;
  access: Access;
  lanes: Lanes;
  answers: Answers;
  jobs: Jobs;
  uploadFolder: string;
}

type Handler = (atlas: Atlas, request: Request, ...names: string[]) => object | Promise<object>;

/** Every route but the analyses. A `*` is one part of the path. All but GET need the right to write. */
const ROUTES: Record<string, Handler> = {
  'GET datasets': async (atlas, request) => ({
    datasets: await atlas.datasets(),
    writable: refusalToWrite(atlas.access, request.headers) === null,
    acceptsToken: atlas.access.mode === 'token',
  }),
  'DELETE datasets/*': async ({ lanes, answers }, _, dataset) => {
    await lanes.run('edit', 'removeDataset', () => dataset);
    await answers.forgetStale();
    return { removed: dataset };
  },
  'GET datasets/*/imports': async ({ store }, _, dataset) => ({
    imports: await listImports(store, requireDataset(store, dataset).id),
  }),
  'GET datasets/*/imports/*': async ({ store }, _, dataset, id) => ({
    files: await listFiles(
      store,
      requireDataset(store, dataset).id,
      /^\d{1,9}$/.test(id) ? Number(id) : 0,
      MAX_LISTED_FILES,
    ),
  }),
  'POST datasets/*/imports': async ({ store, lanes, jobs, uploadFolder }, request, dataset) => {
    checkImportTarget(store, dataset);
    const { data: query } = uploadQuery.safeParse(queryOf(new URL(request.url)));
    if (!query) throw new UserError('bad-parameter', 'An import takes replace=true|false and index=NAME.');
    const files = await receiveFiles(request, uploadFolder);
    const upload = { dataset, ...files, replace: query.replace === 'true', indexName: query.index };
    return { job: jobs.start(dataset, (onNews) => lanes.run('import', 'importUpload', () => upload, { onNews })) };
  },
  'POST datasets/*/fetches': async ({ store, lanes, jobs }, request, dataset) => {
    checkImportTarget(store, dataset);
    const order = { dataset, request: await readJson(request, fetchRequest) };
    return { job: jobs.start(dataset, (onNews) => lanes.run('import', 'fetch', () => order, { onNews })) };
  },
  'POST datasets/*/events': async ({ lanes }, request, dataset) => {
    const edit = await eventEdit(request, dataset);
    await lanes.run('edit', 'addEvent', () => edit);
    return { added: true };
  },
  'DELETE datasets/*/events': async ({ lanes }, request, dataset) => {
    const edit = await eventEdit(request, dataset);
    await lanes.run('edit', 'removeEvent', () => edit);
    return { removed: true };
  },
  'GET jobs/*': ({ jobs }, _, id) => ({ job: jobs.get(id) }),
};

export function queryOf({ searchParams }: URL): Query {
  const keys = [...searchParams.keys()];
  const twice = keys.find((key, i) => keys.indexOf(key) < i);
  if (twice !== undefined)
    throw new UserError('bad-parameter', `The parameter "${twice.slice(0, 80)}" is given twice.`);
  return Object.fromEntries(searchParams);
}

/** The parts of the path after `/api`. */
export function partsOf({ pathname }: URL): string[] {
  try {
    return pathname.split('/').slice(2).map(decodeURIComponent);
  } catch {
    throw new UserError('bad-request', 'The address is not validly percent-encoded.');
  }
}

function matching(parts: string[]): { method: string; handler: Handler; names: string[] }[] {
  return Object.entries(ROUTES).flatMap(([route, handler]) => {
    const [method, ...pattern] = route.split(/[ /]/);
    const fits = pattern.length === parts.length && pattern.every((part, i) => part === '*' || part === parts[i]);
    return fits ? [{ method, handler, names: parts.filter((_, i) => pattern[i] === '*') }] : [];
  });
}

export function isAnalysisPath(parts: string[]): boolean {
  return parts.length === 3 && parts[0] === 'datasets' && matching(parts).length === 0;
}

export async function route(atlas: Atlas, request: Request): Promise<Reply> {
  const parts = partsOf(new URL(request.url));
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const routes = matching(parts);
  const found = routes.find((candidate) => candidate.method === method);
  if (!found) {
    if (routes.length === 0 && !isAnalysisPath(parts)) throw new UserError('not-found', 'There is no such route.', 404);
    throw new UserError('method-not-allowed', `This route does not take ${method}.`, 405);
  }
  const refusal = method === 'GET' ? null : refusalToWrite(atlas.access, request.headers);
  if (refusal) throw refusal;
  const value = await found.handler(atlas, request, ...found.names);
  const status = method === 'POST' && 'job' in value ? 202 : 200;
  return plainReply(value, status);
}
