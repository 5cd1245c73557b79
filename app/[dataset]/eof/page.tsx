import type { ReactElement } from 'react';
import { EofView } from '@/components/eof/EofView';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';

export const generateMetadata = titled('eof');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['eof']}>
      <EofView />
    </CheckedAddress>
  );
}
