import { redirectToTrend } from '@/app/redirect';
import { datasetOf, type PageProps } from '@/app/page-support';

export default async function Page({ params, searchParams }: PageProps): Promise<never> {
  return redirectToTrend((await datasetOf(params)).name, searchParams);
}
