import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { CompareView } from '@/components/pages/compare/CompareView';

export const generateMetadata = titled('compare');

export default function Page(): ReactElement {
  return <CompareView />;
}
