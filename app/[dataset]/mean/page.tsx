import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { MeanView } from '@/components/pages/mean/MeanView';

export const generateMetadata = titled('mean');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['mean']}>
      <MeanView />
    </CheckedAddress>
  );
}
