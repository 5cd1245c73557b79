import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { EofView } from '@/components/pages/eof/EofView';

export const generateMetadata = titled('eof');

export default function Page(): ReactElement {
  return <EofView />;
}
