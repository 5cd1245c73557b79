import type { ReactElement } from 'react';
import { titled } from '@/app/page-support';
import { GradientView } from '@/components/pages/gradient/GradientView';

export const generateMetadata = titled('gradient');

export default function Page(): ReactElement {
  return <GradientView />;
}
