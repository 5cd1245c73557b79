import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { DataView } from '@/components/pages/data/DataView';

export const generateMetadata = titled('data');

export default function Page(): ReactElement {
  return <DataView />;
}
