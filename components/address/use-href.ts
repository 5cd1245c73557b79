'use client';
import { choice, SERIES_KEYS } from './keys';
import { useDataset } from '@/components/shell/dataset';
import { LANGUAGES } from '@/lib/common/text';
import { writeAddress } from './read';
import { useAddress } from './use-address';

export const LANGUAGE_KEYS = { lang: choice(LANGUAGES, null) };
const CARRIED = { ...SERIES_KEYS, ...LANGUAGE_KEYS };

type Extra = Record<string, string | number | null | undefined>;

export function pageHref(dataset: string, path: string, query: Extra = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
  const search = String(new URLSearchParams(given)).replaceAll('%2C', ',');
  return `/${encodeURIComponent(dataset)}/${path}${search && `?${search}`}`;
}

/** Links to the dataset's other pages that keep the variable, window, method and language. */
export function useHref(): (path: string, extra?: Extra) => string {
  const dataset = useDataset();
  const [carried] = useAddress(CARRIED);
  return (path, extra) => pageHref(dataset.name, path, { ...writeAddress(CARRIED, carried, dataset), ...extra });
}

/** Browsers fold the segments `.` and `..` away even when they are escaped. The station lookup trims the space. */
export function stationPath(id: string): string {
  return `stations/${encodeURIComponent(/^\.\.?$/.test(id) ? `${id} ` : id)}`;
}
