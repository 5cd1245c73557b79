import type { ReactElement } from 'react';
import { ResidualView } from '@/components/residual/ResidualView';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';

export const generateMetadata = titled('residual');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['residual']}>
      <ResidualView />
    </CheckedAddress>
  );
}
