import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { ResidualView } from '@/components/pages/residual/ResidualView';

export const generateMetadata = titled('residual');

export default function Page(): ReactElement {
  return <ResidualView />;
}
