import { datasetOf, type PageProps, redirectToTrend } from '@/app/page-support';

export default async function Page({ params, searchParams }: PageProps): Promise<never> {
  return redirectToTrend((await datasetOf(params)).name, searchParams);
}
