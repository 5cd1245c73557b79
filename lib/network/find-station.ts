import type { Station } from './network';

type Named = Pick<Station, 'id' | 'aliases'> & { name?: string | null; nameJa?: string | null };

/** Letter case and character width never tell two stations apart. */
export function foldName(name: string): string {
  return name.normalize('NFKC').trim().toUpperCase();
}

// A spreadsheet strips leading zeros.
const withoutZeros = (name: string): string => (/^\d+$/.test(name) ? name.replace(/^0+(?=\d)/, '') : name);

/**
 * Looks a name up among stations: by id, then alias, then name, then ids without leading zeros; first the whole name,
 * then each word. Gives all the stations of the first rule that finds any, so more than one means ambiguous.
 */
export function stationFinder<S extends Named>(stations: readonly S[]): (name: string) => S[] {
  const indexBy = (keys: (station: S) => (string | null | undefined)[], fold = foldName): Map<string, S[]> => {
    const index = new Map<string, S[]>();
    for (const station of stations) {
      for (const key of new Set(keys(station).flatMap((key) => (key ? [fold(key)] : [])))) {
        index.set(key, [...(index.get(key) ?? []), station]);
      }
    }
    return index;
  };
  const stripped = (name: string): string => withoutZeros(foldName(name));
  const exact = indexBy((s) => [s.id], String);
  const ids = indexBy((s) => [s.id]);
  const aliases = indexBy((s) => s.aliases);
  const names = indexBy((s) => [s.name, s.nameJa]);
  const strippedIds = indexBy((s) => [s.id], stripped);
  const strippedAliases = indexBy((s) => s.aliases, stripped);
  const byId = (key: string): S[] | undefined => ids.get(key) ?? aliases.get(key);

  return (name) => {
    const key = foldName(name);
    const short = withoutZeros(key);
    const whole =
      exact.get(name) ?? byId(key) ?? names.get(key) ?? strippedIds.get(short) ?? strippedAliases.get(short);
    return whole ?? key.split(/\s+/).map(byId).find(Boolean) ?? [];
  };
}
