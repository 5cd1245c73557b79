'use client';
import type { ReactElement } from 'react';
import { Segmented } from '@/components/ui/controls/fields';
import type { Dataset } from '@/components/ui/url-state/dataset';
import { isWeather, type Variable } from '@/lib/variables/variables';

type Sites = 'weather' | null;

export const AT_WEATHER_STATIONS = { en: 'at weather stations', ja: '気象観測点' };

const OPTIONS = [
  { value: 'gnss', label: { en: 'GNSS stations', ja: 'GNSS観測点' } },
  { value: 'weather', label: { en: 'Weather stations', ja: '気象観測点' } },
] as const;

/** Whether the variable can be had at both kinds of station. */
export function hasBothSites({ hasDelays, hasWeatherStations }: Dataset, variable: Variable): boolean {
  return hasDelays && hasWeatherStations && isWeather(variable);
}

export function SitesControl({ value, onChange }: { value: string; onChange(sites: Sites): void }): ReactElement {
  return (
    <Segmented
      label={{ en: 'At', ja: '地点' }}
      value={value === 'weather' ? value : 'gnss'}
      options={OPTIONS}
      onChange={(sites) => onChange(sites === 'weather' ? sites : null)}
    />
  );
}
