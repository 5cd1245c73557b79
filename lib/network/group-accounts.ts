import { shortIdOf } from '@/lib/formats/core/positions';
import { distanceKm } from '@/lib/numeric/geodesy';
import type { StationAccount } from '@/lib/store/catalog';
import { foldName, stationFinder } from './find-station';

/** Whose id and position a station takes: the user's own table first, foreign id schemes last. */
const PRECEDENCE = ['plain-stations', 'gsi-pos', 'gsi-clusters', 'jma-smaster'];
/** A rough position, or one that is an aside in a table of delays, yields to every other list. */
const LAST = [
  'igs-site-log',
  'cost-716',
  'rtklib',
  'plain-delays',
  'plain-weather',
  'isd-history',
  'ghcnh-stations',
  'igra-stations',
];
/** Ids that agree are still two stations this far apart: four characters are reused around the world. */
const SAME_STATION_KM = 5;

/** A four-character id is the old name of a nine-character one this near. A position in +SITE/ID is good to some metres. */
const SAME_PLACE_KM = 0.1;

function rankOf({ format, matchWithinM }: StationAccount): number {
  const listed = PRECEDENCE.indexOf(format);
  if (LAST.includes(format)) return PRECEDENCE.length + 2 + LAST.indexOf(format);
  return listed >= 0 ? listed : PRECEDENCE.length + (matchWithinM === undefined ? 0 : 1);
}

/** Accounts of one station, the best first. */
export type Group = StationAccount[];

function matcher(groups: Group[]): (account: StationAccount) => Group | undefined {
  const named = groups.map((group) => ({ id: group[0].id, aliases: aliasesOf(group), group }));
  const find = stationFinder(named);
  return (account) => {
    const kmTo = (group: Group): number => distanceKm(group[0], account);
    const sameId = find(account.id).find(({ id }) => id === account.id);
    if (sameId) return sameId.group;
    const byName = [account.id, ...(account.aliases ?? [])].flatMap(find).map(({ group }) => group);
    const near = byName.find((group) => kmTo(group) <= SAME_STATION_KM);
    if (near || account.matchWithinM === undefined) return near;
    const withinKm = account.matchWithinM / 1000;
    const namesAgree = (group: Group): boolean =>
      account.kind === 'gnss' ||
      (account.format === 'ssod' && group.some(({ format }) => format === 'gsod')) ||
      group.some(({ nameJa }) => nameJa && foldName(nameJa) === foldName(account.nameJa ?? ''));
    // A degree of latitude is over 100 km: the cheap test goes first.
    const candidates = groups.filter(
      (group) => Math.abs(group[0].lat - account.lat) * 100 <= withinKm && kmTo(group) <= withinKm && namesAgree(group),
    );
    return candidates.sort((a, b) => kmTo(a) - kmTo(b))[0];
  };
}

export function aliasesOf(group: Group): string[] {
  const names = new Set(group.flatMap(({ id, aliases = [] }) => [id, ...aliases]));
  names.delete(group[0].id);
  return [...names].sort();
}

/** Accounts of one format, each alone, but for a four-character id, which follows its nine-character one. */
function withOldIds(accounts: StationAccount[]): Group[] {
  const groups = accounts.map((account) => [account]);
  const byOldId = new Map<string, Group[]>();
  for (const group of groups) {
    for (const oldId of shortIdOf(group[0].id).map(foldName))
      byOldId.set(oldId, [...(byOldId.get(oldId) ?? []), group]);
  }
  return groups.filter(([account]) => {
    const kmTo = (group: Group): number => distanceKm(group[0], account);
    const [nearest] = (byOldId.get(foldName(account.id)) ?? []).toSorted((a, b) => kmTo(a) - kmTo(b));
    if (!nearest || kmTo(nearest) > SAME_PLACE_KM) return true;
    nearest.push(account);
    return false;
  });
}

/**
 * Gathers what several formats say of each station of one kind. Two unrelated ids in one format are two
 * stations, however near: an old and a new antenna often stand a metre apart.
 */
export function groupAccounts(accounts: readonly StationAccount[]): Group[] {
  const ranked = accounts.toSorted(
    (a, b) => rankOf(a) - rankOf(b) || Number(a.format > b.format) - Number(a.format < b.format),
  );
  const groups: Group[] = [];
  for (const format of new Set(ranked.map((account) => account.format))) {
    const match = matcher([...groups]);
    const pairs = withOldIds(ranked.filter((account) => account.format === format)).map((own) => ({
      own,
      account: own[0],
      group: own.map(match).find(Boolean),
    }));
    // When two accounts claim one station, its own id has it, then an alias, then the nearer.
    const claim = ({ account, group }: (typeof pairs)[number]): number => {
      if (!group) return 0;
      if (group[0].id === account.id) return -2;
      return aliasesOf(group).includes(account.id) ? -1 : distanceKm(group[0], account);
    };
    const taken = new Set<Group>();
    for (const { own, group } of pairs.sort((a, b) => claim(a) - claim(b))) {
      if (!group || taken.has(group)) {
        groups.push(own);
      } else {
        taken.add(group);
        group.push(...own);
      }
    }
  }
  return groups;
}
