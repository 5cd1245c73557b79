import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { CorrelationView } from '@/components/pages/correlation/CorrelationView';

export const generateMetadata = titled('correlation');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['correlation']}>
      <CorrelationView />
    </CheckedAddress>
  );
}
