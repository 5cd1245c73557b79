'use client';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { forgetWrites, withRecentWrites } from './writes';

export function AddressProvider({ children }: { children: ReactNode }): ReactElement {
  useEffect(() => {
    const stop = new AbortController();
    const options = { signal: stop.signal, capture: true };
    addEventListener('popstate', forgetWrites, options);
    addEventListener('click', ({ target }) => (target as Element).closest?.('a') && forgetWrites(), options);
    return () => stop.abort();
  }, []);
  return <NuqsAdapter processUrlSearchParams={withRecentWrites}>{children}</NuqsAdapter>;
}
