interface Named {
  id: string;
  name: string;
  nameJa: string | null;
  aliases: readonly string[];
}

const LONGEST_QUERY = 60;

const fold = (name: string): string =>
  name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s_-]+/g, '');

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, replace, swapped ? older[j - 2] + 1 : Infinity);
    }
    [older, above] = [above, row];
  }
  return above[b.length];
}

/** From 0 for the same name to 1 for one that has nothing in common. */
function unlikeness(asked: string, name: string): number {
  const [shorter, longer] = asked.length < name.length ? [asked, name] : [name, asked];
  const share = editDistance(asked, name) / longer.length;
  return shorter.length > 1 && longer.includes(shorter) ? share / 4 : share;
}

/** The stations whose id, alias or name is most like what was asked for, best first. */
export function suggestStations<Station extends Named>(
  stations: readonly Station[],
  asked: string,
  count = 6,
): Station[] {
  const key = fold(asked).slice(0, LONGEST_QUERY);
  const scoreOf = ({ id, name, nameJa, aliases }: Station): number =>
    Math.min(...[id, name, nameJa, ...aliases].map((known) => (known ? unlikeness(key, fold(known)) : 1)));
  return stations
    .map((station) => ({ station, score: scoreOf(station) }))
    .filter(({ score }) => score <= 0.5)
    .sort((a, b) => a.score - b.score)
    .slice(0, count)
    .map(({ station }) => station);
}
