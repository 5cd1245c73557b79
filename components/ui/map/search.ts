import type { StationHeading } from '@/lib/analysis/core/analysis';

export type Searchable = StationHeading & { aliases?: readonly string[] };

/** Blind to case, width, accents, spaces, and hiragana against katakana. */
function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\s_-]/g, '')
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
}

/** Whole matches first, then those at the start of a name, then any. */
export function searchStations<Station extends Searchable>(stations: readonly Station[], query: string): Station[] {
  const wanted = folded(query);
  if (!wanted) return [];
  const ranks: Station[][] = [[], [], []];
  for (const station of stations) {
    const names = [station.id, station.name, station.nameJa ?? '', ...(station.aliases ?? [])].map(folded);
    const found = names.filter((name) => name.includes(wanted));
    if (found.length > 0)
      ranks[found.includes(wanted) ? 0 : found.some((name) => name.startsWith(wanted)) ? 1 : 2].push(station);
  }
  return ranks.flat();
}
