import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { TrendView } from '@/components/pages/trend/TrendView';

export const generateMetadata = titled('trend');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['trend', 'cubic']}>
      <TrendView />
    </CheckedAddress>
  );
}
