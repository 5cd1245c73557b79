import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactElement, ReactNode } from 'react';
import { Refused } from '@/components/address/bad-values';
import { requestLanguage } from '@/components/language/request-language';
import { SIMULATED } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import type { AnalysisName } from '@/lib/analysis/table';
import { service, type DatasetSummary } from '@/lib/server/service';
import { VIEWS, type ViewName } from '@/components/shell/views';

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
