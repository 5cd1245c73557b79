import type { ReactElement } from 'react';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';
import { MeanView } from '@/components/mean/MeanView';

export const generateMetadata = titled('mean');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['mean']}>
      <MeanView />
    </CheckedAddress>
  );
}
