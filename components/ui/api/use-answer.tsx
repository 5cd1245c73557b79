'use client';
import { useDataset } from '@/components/ui/url-state/dataset';
import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import type { Responses } from '@/lib/server/routes';
import {
  keepPreviousData,
  QueryClient,
  QueryClientProvider,
  useQueries,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { ApiError, ask, type PathOf, type RouteName, type Search, urlOf } from './ask';

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: ApiError;
  }
}

export function ApiProvider({ children }: { children: ReactNode }): ReactElement {
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          // An answer is shared while it is shown. After that the browser's cache has it, and checks its ETag.
          // `always`: a server on this machine answers also while the browser is offline.
          queries: { staleTime: Infinity, gcTime: 0, retry: false, networkMode: 'always', structuralSharing: false },
          mutations: { networkMode: 'always' },
        },
      }),
  );
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

export interface Answer<Result> {
  /** While busy, the answer to the last question: label it from its own `params`. */
  result: Result | null;
  error: ApiError | null;
  busy: boolean;
  retry(): void;
}

function questionOf<Name extends RouteName>(
  route: Name,
  path: PathOf<Name>,
  query: Search | null,
  revision: unknown,
): UseQueryOptions<Responses[RouteName]> {
  return {
    queryKey: [route, query && urlOf(route, path, query), revision],
    queryFn: ({ signal }) => ask(route, path, { query: query ?? {}, signal }),
    enabled: query !== null,
  };
}

/** Asks whenever the route, the query or the dataset's revision changes. A null query asks nothing. */
export function useAnswer<Name extends RouteName & `GET ${string}`>(
  route: Name,
  path: PathOf<Name>,
  query: Search | null = {},
): Answer<Responses[Name]> {
  const { revision } = useDataset();
  const {
    data,
    error: failure,
    isFetching: busy,
    refetch,
  } = useQuery({ ...questionOf(route, path, query, revision), placeholderData: keepPreviousData });
  const result = (query && (data as Responses[Name] | undefined)) ?? null;
  const error = busy ? null : failure;
  return useMemo(() => ({ result, error, busy, retry: () => void refetch() }), [result, error, busy, refetch]);
}

export function useAnalysis<Name extends AnalysisName>(
  analysis: Name,
  query: Search | null = {},
): Answer<ResultOf<Name>> {
  const route = `GET /api/datasets/{dataset}/${analysis as AnalysisName}` as const;
  return useAnswer(route, { dataset: useDataset().name }, query) as Answer<unknown> as Answer<ResultOf<Name>>;
}

function together(answers: UseQueryResult<unknown>[]): Answer<unknown[]> {
  const busy = answers.some(({ isFetching }) => isFetching);
  return {
    result: answers.length > 0 && answers.every(({ data }) => data) ? answers.map(({ data }) => data) : null,
    error: (!busy && answers.find(({ error }) => error)?.error) || null,
    busy,
    retry: () => answers.forEach(({ error, refetch }) => error && refetch()),
  };
}

/** One analysis for several queries. `useAnalysis` finds their answers ready for as long as this asks for them. */
export function useAnalyses<Name extends AnalysisName>(analysis: Name, queries: Search[]): Answer<ResultOf<Name>[]> {
  const { name: dataset, revision } = useDataset();
  const route = `GET /api/datasets/{dataset}/${analysis as AnalysisName}` as const;
  return useQueries({
    queries: queries.map((query) => questionOf(route, { dataset }, query, revision)),
    combine: together,
  }) as Answer<ResultOf<Name>[]>;
}
