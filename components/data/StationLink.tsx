'use client';
import Link from 'next/link';
import type { ReactElement, ReactNode } from 'react';
import { stationPath } from '@/components/address/paths';
import { useHref } from '@/components/address/use-href';

export function StationLink({ id, children = id }: { id: string; children?: ReactNode }): ReactElement {
  return (
    <Link href={useHref()(stationPath(id))} prefetch={false}>
      {children}
    </Link>
  );
}
