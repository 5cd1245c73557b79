import type { ReactElement } from 'react';
import { DataView } from '@/components/data/DataView';
import { titled } from '@/app/page-support';

export const generateMetadata = titled('data');

export default function Page(): ReactElement {
  return <DataView />;
}
