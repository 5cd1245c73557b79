import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { EofView } from '@/components/pages/eof/EofView';

export const generateMetadata = titled('eof');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['eof']}>
      <EofView />
    </CheckedAddress>
  );
}
