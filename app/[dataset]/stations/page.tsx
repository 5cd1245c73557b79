import { titled } from '@/app/page-support';
import { NetworkView } from '@/components/pages/network/NetworkView';
import type { ReactElement } from 'react';

export const generateMetadata = titled('stations');

export default function Page(): ReactElement {
  return <NetworkView />;
}
