import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import type { ReactElement, ReactNode } from 'react';
import { type ViewName, VIEWS } from '@/components/pages/views';
import { dotted } from '@/components/ui/language/language';
import { requestLanguage } from '@/components/ui/language/request-language';
import { SIMULATED } from '@/components/ui/language/vocabulary';
import { Refused } from '@/components/ui/url-state/bad-values';
import type { AnalysisName } from '@/lib/analysis/registry';
import { type DatasetSummary, service } from '@/lib/server/service';

export interface PageProps {
  params: Promise<{ dataset: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

async function findDataset(params: PageProps['params']): Promise<DatasetSummary | undefined> {
  const { dataset } = await params;
  // Next decodes a segment for some callers and not for others. No dataset's name holds a percent sign.
  return (await service().datasets()).find(({ name }) => name === dataset || encodeURIComponent(name) === dataset);
}

export async function datasetOf(params: PageProps['params']): Promise<DatasetSummary> {
  return (await findDataset(params)) ?? notFound();
}

export function titled(view: ViewName): (props: PageProps) => Promise<Metadata> {
  return async ({ params, searchParams }) => {
    const dataset = await findDataset(params);
    if (!dataset) return {};
    const language = await requestLanguage((await searchParams).lang);
    return { title: dotted(VIEWS[view], dataset.simulated ? SIMULATED : dataset.name)[language] };
  };
}

interface Props {
  searchParams: PageProps['searchParams'];
  analyses: AnalysisName[];
  children: ReactNode;
}

/** Holds the address against the analyses' own schemas: a value that they refuse falls back, with a notice. */
export async function CheckedAddress({ searchParams, analyses, children }: Props): Promise<ReactElement> {
  const refused = Object.entries(await searchParams).flatMap(([name, given]) => {
    const [value = ''] = [given].flat();
    // One at a time, so that a verdict still holds when another value changes.
    const isRefused = analyses.some(
      (analysis) => service().checkParams(analysis, { [name]: value }).rejected.length > 0,
    );
    return isRefused ? [{ name, value }] : [];
  });
  return <Refused values={refused}>{children}</Refused>;
}

/** To the dataset's trend map, with the query as it came. */
export async function redirectToTrend(dataset: string, searchParams: PageProps['searchParams']): Promise<never> {
  const pairs = Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0] ?? '']);
  return redirect(`/${encodeURIComponent(dataset)}/trend${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ''}`);
}
