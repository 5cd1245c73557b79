import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { GeoidView } from '@/components/pages/geoid/GeoidView';

export const generateMetadata = titled('geoid');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['gradient']}>
      <GeoidView />
    </CheckedAddress>
  );
}
