'use client';
import { useDataset } from '@/components/shell/dataset';
import { LANGUAGES } from '@/lib/common/text';
import { choice, SERIES_KEYS } from './keys';
import { pageHref, type Extra } from './paths';
import { writeAddress } from './read';
import { useAddress } from './use-address';

export const LANGUAGE_KEYS = { lang: choice(LANGUAGES, null) };
const CARRIED = { ...SERIES_KEYS, ...LANGUAGE_KEYS };

/** Links to the dataset's other pages that keep the variable, window, method and language. */
export function useHref(): (path: string, extra?: Extra) => string {
  const dataset = useDataset();
  const [carried] = useAddress(CARRIED);
  return (path, extra) => pageHref(dataset.name, path, { ...writeAddress(CARRIED, carried, dataset), ...extra });
}
