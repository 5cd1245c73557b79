import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { TrendView } from '@/components/pages/trend/TrendView';

export const generateMetadata = titled('trend');

export default function Page(): ReactElement {
  return <TrendView />;
}
