import type { PageProps } from '@/app/page-support';
import { standIn, type StationResult } from '@/components/pages/station/station-result';
import { type Query, service } from '@/lib/server/service';

const VIEW_PARAMS = ['variable', 'from', 'to', 'method', 'steps', 'season', 'sites'];

export function firstValues(searchParams: Awaited<PageProps['searchParams']>): Query {
  return Object.fromEntries(Object.entries(searchParams).map(([name, value]) => [name, [value].flat()[0] ?? '']));
}

/** The parameters that shape the series, without those that the page would also pass over. */
export function viewParams(query: Query): Query {
  const given = Object.fromEntries(Object.entries(query).filter(([name]) => VIEW_PARAMS.includes(name)));
  for (const { name } of service().checkParams('station', given).rejected) delete given[name];
  return given;
}

/** The station that an id, alias or name leads to, with the series that its page shows. Null if it leads to none. */
export async function lookUp(dataset: string, name: string, query: Query): Promise<StationResult | null> {
  const params = viewParams(query);
  const ask = (more: Query): Promise<StationResult> =>
    service().analyze(dataset, 'station', { ...params, station: name, detail: 'brief', ...more });
  try {
    const result = await ask({});
    const variable = standIn(result);
    return variable ? await ask({ variable }) : result;
  } catch (error) {
    const { code, status = 500 } = error as { code?: string; status?: number };
    // The station is there all the same, and its page says what is wrong with the window.
    if (code === 'empty-window') return lookUp(dataset, name, { sites: params.sites ?? 'auto' });
    if (status < 500) return null;
    throw error;
  }
}
