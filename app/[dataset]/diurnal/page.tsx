import { titled } from '@/app/page-support';
import { DiurnalView } from '@/components/pages/diurnal/DiurnalView';
import type { ReactElement } from 'react';

export const generateMetadata = titled('diurnal');

export default function Page(): ReactElement {
  return <DiurnalView />;
}
