import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { ResidualView } from '@/components/pages/residual/ResidualView';

export const generateMetadata = titled('residual');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['residual']}>
      <ResidualView />
    </CheckedAddress>
  );
}
