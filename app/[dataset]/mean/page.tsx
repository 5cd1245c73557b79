import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { MeanView } from '@/components/pages/mean/MeanView';

export const generateMetadata = titled('mean');

export default function Page(): ReactElement {
  return <MeanView />;
}
