import { redirect } from 'next/navigation';
import type { PageProps } from './page-support';

/** To the dataset's trend map, with the query as it came. */
export async function redirectToTrend(dataset: string, searchParams: PageProps['searchParams']): Promise<never> {
  const pairs = Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0] ?? '']);
  return redirect(`/${encodeURIComponent(dataset)}/trend${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ''}`);
}
