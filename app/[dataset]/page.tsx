import { redirectToTrend } from '@/components/shell/redirect';
import { datasetOf, type PageProps } from '@/components/shell/server';

export default async function Page({ params, searchParams }: PageProps): Promise<never> {
  return redirectToTrend((await datasetOf(params)).name, searchParams);
}
