'use client';
import { lazy, type ReactElement, type ReactNode } from 'react';
import { StationPanelContext } from '@/components/ui/map-page/StationAside';

// Loaded at the first click on a station, so that a map does not wait for it.
const StationPanel = lazy(async () => ({ default: (await import('./StationPanel')).StationPanel }));

/** Gives every map below it the panel of its selected station. */
export function WithStationPanel({ children }: { children: ReactNode }): ReactElement {
  return <StationPanelContext value={StationPanel}>{children}</StationPanelContext>;
}
