import type { ReactElement } from 'react';
import { CorrelationView } from '@/components/correlation/CorrelationView';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';

export const generateMetadata = titled('correlation');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['correlation']}>
      <CorrelationView />
    </CheckedAddress>
  );
}
