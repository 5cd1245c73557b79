'use client';
import { Segmented } from '@/components/ui/controls/fields';
import { useDataset } from '@/components/ui/url-state/dataset';
import type { Text } from '@/lib/messages/text';
import type { Sites } from '@/lib/network/locate-station';
import { isWeather, type Variable } from '@/lib/variables/variables';
import type { ReactElement } from 'react';

type Other = 'weather' | 'sondes';

const OTHERS: Record<Other, { label: Text; at: Text; fileName: string }> = {
  weather: {
    label: { en: 'Weather stations', ja: '気象観測点' },
    at: { en: 'at weather stations', ja: '気象観測点' },
    fileName: 'weather-stations',
  },
  sondes: {
    label: { en: 'Radiosondes', ja: 'ラジオゾンデ' },
    at: { en: 'from radiosondes', ja: 'ラジオゾンデ' },
    fileName: 'sondes',
  },
};
const GNSS = { value: 'gnss', label: { en: 'GNSS stations', ja: 'GNSS観測点' } } as const;

/** What a figure says of its stations, unless they are GNSS stations. */
export const otherSites = (sites: string): (typeof OTHERS)[Other] | undefined => OTHERS[sites as Other];

/** The other kind of station at which the variable can be had, and which of the two the view asks for. */
export function useSites(view: { variable: Variable; sites: Sites }): { other: Other | null; sites: Sites | null } {
  const { hasDelays, hasWeatherStations, references } = useDataset();
  const atSondes = view.variable === 'pwv' && references.includes('sondes');
  const other = !hasDelays
    ? null
    : atSondes
      ? 'sondes'
      : hasWeatherStations && isWeather(view.variable)
        ? 'weather'
        : null;
  return { other, sites: view.sites === other ? other : null };
}

export function SitesControl({
  view,
  onChange,
}: {
  view: Parameters<typeof useSites>[0];
  onChange(sites: Other | null): void;
}): ReactElement | null {
  const { other, sites } = useSites(view);
  return (
    other && (
      <Segmented
        label={{ en: 'At', ja: '地点' }}
        value={sites ?? 'gnss'}
        options={[GNSS, { value: other, label: OTHERS[other].label }]}
        onChange={(chosen) => onChange(chosen === other ? other : null)}
      />
    )
  );
}
