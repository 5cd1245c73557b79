import { ADDRESSES } from '@/lib/fetch/addresses';
import { TextFile } from '@/lib/formats/core/text-file';
import { readHoldings } from '@/lib/formats/ngl/lists';
import { readGsodList } from '@/lib/formats/noaa/station-lists';
import { dayOf, isoDate } from '@/lib/numeric/days';
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Mishap } from './mirror';
import { gsodFile, SAMPLES, sinexFile } from './sample-files';
import { sharedData } from './shared-data';

const LISTS = {
  [ADDRESSES.nglStations.path]: 'ngl/DataHoldings.txt.gz',
  [ADDRESSES.gsodStations.path]: 'noaa/isd-history.csv.gz',
  [ADDRESSES.ssodStations.path]: 'noaa/ghcnh-station-list.csv.gz',
  [ADDRESSES.igraStations.path]: 'sondes/igra2-station-list.txt.gz',
};

const zipped = (name: string, bytes: Uint8Array) => zipSync({ [name]: bytes }, { level: 0 });
const daysOf = (year: number) =>
  Array.from({ length: dayOf(year + 1, 1, 1) - dayOf(year, 1, 1) }, (_, i) => dayOf(year, 1, 1) + i);

/** For the mirror: the publishers' real station lists, and made-up values for the days on which those have a station. */
export function withRealLists(): Mishap {
  const listOf = (path: string) => gunzipSync(readFileSync(sharedData(LISTS[path])));
  const textOf = (path: string) => TextFile.decode('list', listOf(path))!;
  const holdings = new Map(readHoldings(textOf(ADDRESSES.nglStations.path)).map((own) => [own.station.id, own]));
  const sites = new Map(readGsodList(textOf(ADDRESSES.gsodStations.path)).map(({ station }) => [station.id, station]));

  function nglYear(id: string, year: number) {
    const { firstDay, lastDay, station } = holdings.get(id)!;
    const rows = daysOf(year).flatMap((day, i) =>
      (day >= firstDay && day <= lastDay ? [0, 6, 12, 18] : []).map((hour) => {
        const epoch = `${String(year).slice(2)}:${String(i + 1).padStart(3, '0')}:${String(hour * 3600).padStart(5, '0')}`;
        const ztdMm =
          2310 * Math.exp(-station.ellipsoidalHeightM! / 8200) +
          150 +
          80 * Math.sin(day / 58.13) +
          20 * Math.sin(day * day);
        return ` ${id} ${epoch} ${ztdMm.toFixed(1)} 2.0`;
      }),
    );
    const text = sinexFile(`1.00 NGL 25:001:00000 NGL 00:000:00000 00:000:00000 P ${id}`, [
      'TROP/SOLUTION',
      '*SITE ___EPOCH____ TROTOT _SIG',
      ...rows,
    ]);
    return zipped(`${id}.${year}.001.trop.gz`, gzipSync(text));
  }

  function fileAt(path: string) {
    if (LISTS[path]) return listOf(path);
    const [, id, year] = /(\w{4})\.(\d{4})\.trop\.zip$/.exec(path) ?? [];
    if (id) return nglYear(id, +year);
    const [, gsodYear, gsodId] = /access\/(\d{4})\/(\w\d{10})\.csv$/.exec(path) ?? [];
    if (gsodId) {
      const { lat, lon, altitudeM = 0 } = sites.get(gsodId)!;
      return gsodFile(gsodId, [lat, lon, altitudeM], daysOf(+gsodYear).map(isoDate), '59.0,24,1013.0,24,999.9,0');
    }
    const [, sonde] = /data-por\/(\w+)-data/.exec(path) ?? [];
    return sonde && zipped(`${sonde}-data.txt`, Buffer.from(SAMPLES.igra.replaceAll('XXM00099901', sonde)));
  }

  return (request, response) => {
    const file = fileAt(request.url!.slice(1));
    if (file) response.end(file);
    return Boolean(file);
  };
}
