import { titled } from '@/app/page-support';
import { SnapshotView } from '@/components/pages/snapshot/SnapshotView';
import type { ReactElement } from 'react';

export const generateMetadata = titled('snapshot');

export default function Page(): ReactElement {
  return <SnapshotView />;
}
