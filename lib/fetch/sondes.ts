import { SONDE_REACH_KM } from '@/lib/atmosphere/sounding';
import { type ListedSonde, readIgraList } from '@/lib/formats/noaa/igra';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import { nearestFinder } from '@/lib/numeric/neighbours';
import { ADDRESSES, igraAddress } from './addresses';
import { type Download, isOnDisk } from './downloader';
import type { Years } from './request';
import { sizeText } from './sources';
import { checkZip, type Need, type Plan, staleBeforeMs, Transfer, writeExcerpt } from './transfer';

/** As zipped. */
const BYTES_PER_SOUNDING = 900;
const SOUNDINGS_A_YEAR = 730;

const sharedYears = (a: Years, b: Years): number => Math.min(a.to, b.to) - Math.max(a.from, b.from) + 1;

/** For each place, the nearest sonde in reach that has at least half the years of the fullest one. */
function yearsBySonde(listed: ListedSonde[], needs: Need[]): Map<ListedSonde, Years> {
  const listYear = Math.max(...listed.map(({ years }) => years.to));
  // One that still reported when the list was made is taken to go on.
  const yearsOf = ({ years }: ListedSonde): Years => (years.to === listYear ? { ...years, to: Infinity } : years);
  const placed = listed.filter(({ station }) => station);
  const nearest = nearestFinder(placed.map(({ station }) => station!));
  const chosen = new Map<ListedSonde, Years>();
  for (const need of needs) {
    const near = nearest(need, 8).flatMap(({ index, distanceKm }) =>
      distanceKm <= SONDE_REACH_KM ? placed[index] : [],
    );
    const shared = near.map((sonde) => sharedYears(yearsOf(sonde), need.years));
    const sonde = near.find((_, i) => shared[i] > 0 && 2 * shared[i] >= Math.max(...shared));
    if (!sonde) continue;
    const { from, to } = chosen.get(sonde) ?? need.years;
    chosen.set(sonde, { from: Math.min(from, need.years.from), to: Math.max(to, need.years.to) });
  }
  return chosen;
}

/** The files to try in turn. IGRA has none by year, but a small one that starts in this year or the last. */
function downloadsOf(transfer: Transfer, id: string, { from, to }: Years): Download[] {
  const thisYear = new Date().getUTCFullYear();
  return [...[thisYear, thisYear - 1].filter((year) => year <= from), undefined].map((sinceYear) => ({
    ...transfer.locate(igraAddress(id, sinceYear)),
    keepIfAfterMs: staleBeforeMs(to),
    check: checkZip,
  }));
}

/** Radiosondes from IGRA 2, near these places. */
export async function planSondes(needs: Need[], transfer: Transfer): Promise<Plan> {
  if (needs.length === 0) throw new UserError('missing-delays', message('sondes-need-delays'));
  const list = await transfer.list(ADDRESSES.igraStations, 'igra-stations');
  if (!list) throw transfer.failure();
  const chosen = Array.from(yearsBySonde(readIgraList(list.text), needs), ([sonde, years]) => ({
    ...sonde,
    downloads: downloadsOf(transfer, sonde.station!.id, years),
  }));
  if (chosen.length === 0) throw new UserError('no-stations', message('no-igra-stations', SONDE_REACH_KM));
  let [bytes, kept] = [0, 0];
  for (const { downloads, soundings } of chosen) {
    if ((await Promise.all(downloads.map(isOnDisk))).includes(true)) kept++;
    else bytes += BYTES_PER_SOUNDING * (downloads.length > 1 ? 2 * SOUNDINGS_A_YEAR : soundings);
  }
  return {
    bytes,
    size: message('sondes-plan', chosen.length, kept, sizeText(bytes)),
    async download() {
      const got = new Set(await transfer.firstOfEach(chosen.map(({ downloads }) => downloads)));
      if (got.size === 0) throw transfer.failure(message('no-igra-soundings', chosen[0].downloads.at(-1)!.url.href));
      const came = chosen.filter(({ downloads }) => downloads.some((download) => got.has(download)));
      const absent = chosen.filter((sonde) => !came.includes(sonde)).map(({ station }) => station!.id);
      return {
        paths: [
          await writeExcerpt(
            list,
            came.map(({ text }) => text),
          ),
          ...Array.from(got, ({ file }) => file),
        ],
        notes: absent.length > 0 ? [message('absent-sondes', absent.join(', '))] : [],
      };
    },
  };
}
