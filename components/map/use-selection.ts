'use client';
import { useCallback, useMemo, useState } from 'react';
import { useBadValues } from '@/components/address/bad-values';
import { KEY } from '@/components/address/keys';
import { useAddress } from '@/components/address/use-address';
import { useAnalysis } from '@/components/view/use-analysis';
import type { StationHeading } from '@/lib/analysis/analysis';
import type { Searchable } from './search';

const KEYS = { station: KEY.station };

export interface Selection {
  /** It may be one that the map leaves out. */
  selected: StationHeading | undefined;
  select(id: string | null): void;
  /** The map's stations, and after `widenSearch` all of the dataset's, with their aliases. */
  searchable: readonly Searchable[];
  widenSearch(): void;
  busy: boolean;
}

/** `mapped` is undefined until the map has its answer. */
export function useSelection(mapped: readonly StationHeading[] | undefined): Selection {
  const [{ station: asked }, set] = useAddress(KEYS);
  const [wide, setWide] = useState(false);
  const onMap = mapped?.find(({ id }) => id === asked);
  const { result, busy } = useAnalysis('stations', wide || (asked && mapped && !onMap) ? {} : null);
  const searchable = useMemo((): readonly Searchable[] => {
    const ids = new Set(mapped?.map(({ id }) => id));
    const listed = result?.stations.filter(({ id, hasData }) => hasData || ids.has(id));
    return listed?.sort((a, b) => Number(ids.has(b.id)) - Number(ids.has(a.id))) ?? mapped ?? [];
  }, [mapped, result]);

  const isAsked = (name: string): boolean => name.toLowerCase() === asked?.toLowerCase();
  const selected =
    onMap ?? (asked ? searchable.find(({ id, aliases = [] }) => [id, ...aliases].some(isAsked)) : undefined);
  useBadValues(asked && result && !selected ? [{ name: 'station', value: asked }] : []);
  const select = useCallback((station: string | null) => set({ station }), [set]);
  return { selected, select, searchable, widenSearch: () => setWide(true), busy: busy && !wide };
}
