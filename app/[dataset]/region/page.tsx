import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { RegionView } from '@/components/pages/region/RegionView';

export const generateMetadata = titled('region');

export default function Page(): ReactElement {
  return <RegionView />;
}
