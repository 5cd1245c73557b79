import type { ReactElement } from 'react';
import { CheckedAddress, type PageProps, titled } from '@/app/page-support';
import { GradientView } from '@/components/pages/gradient/GradientView';

export const generateMetadata = titled('gradient');

export default function Page({ searchParams }: PageProps): ReactElement {
  return (
    <CheckedAddress searchParams={searchParams} analyses={['gradient', 'gradient-budget']}>
      <GradientView />
    </CheckedAddress>
  );
}
