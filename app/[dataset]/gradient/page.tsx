import type { ReactElement } from 'react';
import { GradientView } from '@/components/gradient/GradientView';
import { CheckedAddress, titled, type PageProps } from '@/app/page-support';

export const generateMetadata = titled('gradient');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['gradient', 'gradient-budget']}>
      <GradientView />
    </CheckedAddress>
  );
}
