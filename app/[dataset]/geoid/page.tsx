import type { ReactElement } from 'react';
import { GeoidView } from '@/components/geoid/GeoidView';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';

export const generateMetadata = titled('geoid');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['gradient']}>
      <GeoidView />
    </CheckedAddress>
  );
}
