import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { CorrelationView } from '@/components/pages/correlation/CorrelationView';

export const generateMetadata = titled('correlation');

export default function Page(): ReactElement {
  return <CorrelationView />;
}
