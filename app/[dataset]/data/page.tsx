import type { ReactElement } from 'react';
import { DataView } from '@/components/data/DataView';
import { titled } from '@/components/shell/server';

export const generateMetadata = titled('data');

export default function Page(): ReactElement {
  return <DataView />;
}
