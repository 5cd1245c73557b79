import { datasetOf, type PageProps, redirectToFirstView } from '@/app/page-support';

export default async function Page({ params, searchParams }: PageProps): Promise<never> {
  return redirectToFirstView((await datasetOf(params)).name, searchParams);
}
