'use client';
import { keepPreviousData, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { useDataset } from '@/components/ui/url-state/dataset';
import type { AnalysisName, ResultOf } from '@/lib/analysis/registry';
import type { Responses } from '@/lib/server/routes';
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
  } = useQuery<Responses[RouteName]>({
    queryKey: [route, query && urlOf(route, path, query), revision],
    queryFn: ({ signal }) => ask(route, path, { query: query ?? {}, signal }),
    enabled: query !== null,
    placeholderData: keepPreviousData,
  });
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
