import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { GeoidView } from '@/components/pages/geoid/GeoidView';

export const generateMetadata = titled('geoid');

export default function Page(): ReactElement {
  return <GeoidView />;
}
