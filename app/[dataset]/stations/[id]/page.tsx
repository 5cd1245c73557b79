import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import type { ReactElement } from 'react';
import { datasetOf, firstValues, type PageProps } from '@/app/page-support';
import { StationView } from '@/components/pages/station/StationView';
import { requestLanguage } from '@/components/ui/language/request-language';
import { decodeSegment, pageHref, stationPath } from '@/components/ui/url-state/paths';
import { lookUp } from './lookup';
import { unfurl } from './unfurl';

interface Props extends Pick<PageProps, 'searchParams'> {
  params: Promise<{ dataset: string; id: string }>;
}

export async function generateMetadata({ params, searchParams }: Props): Promise<Metadata> {
  const dataset = await datasetOf(params);
  const query = firstValues(await searchParams);
  // Next decodes the id here, but not for the page.
  const found = await lookUp(dataset.name, (await params).id, query);
  return found ? unfurl(dataset, found.station, query, await requestLanguage(query.lang)) : {};
}

export default async function Page({ params, searchParams }: Props): Promise<ReactElement> {
  const dataset = await datasetOf(params);
  const asked = decodeSegment((await params).id);
  const query = firstValues(await searchParams);
  const { station, neighbours } = (await lookUp(dataset.name, asked, query)) ?? notFound();
  if (asked.trim() !== station.id.trim()) redirect(pageHref(dataset.name, stationPath(station.id), query));
  return <StationView key={station.id} station={station} neighbours={neighbours} />;
}
