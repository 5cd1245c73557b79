import { message } from '@/lib/messages/message';
import { distanceKm, ecefToGeodetic, type LatLon } from '@/lib/numeric/geodesy';
import { plainCharacters } from '../core/csv-cursor';
import { AGREES_WITHIN_KM, checkedHeightM, checkedLatLon, isOnGround, mistakeIn } from '../core/positions';
import { FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName, plainId } from '../core/station-names';
import { quoted, type TextFile, wordsOf } from '../core/text-file';
import { type Header, PlainTable } from './plain-table';

/** The headings of X, Y and Z, in the table's spelling: `x`, `x_m`, `X_ECEF`, `ecef_x`. */
const xyzHeadings = ({ headings }: Header): string[] =>
  ['x', 'y', 'z'].flatMap((axis) => headings.find((heading) => heading.replace(/_?ecef_?|_m$/g, '') === axis) ?? []);

function checkAgainstXyz(table: PlainTable, headings: string[], given: LatLon): void {
  const [x, y, z] = headings.map((heading) => Number(plainCharacters(table.text(heading)).replace(',', '.') || NaN));
  const position = ecefToGeodetic(x, y, z);
  // Columns of these names may as well be a map projection's.
  if (!isOnGround(position.ellipsoidalHeightM) || distanceKm(position, given) <= AGREES_WITHIN_KM) return;
  const [lat, lon] = [position.lat, position.lon].map((degrees) => +degrees.toFixed(4));
  throw new FormatError(message('position-against-xyz', lat, lon, mistakeIn(given, position)), table.row.line);
}

const mayBeRadians = ({ lat, lon }: LatLon): boolean => Math.abs(lat) <= Math.PI / 2 && Math.abs(lon) <= 2 * Math.PI;

function readStation(table: PlainTable): StationRecord {
  const { line } = table.row;
  const kind = plainCharacters(table.text('kind')).toLowerCase() || 'gnss';
  if (kind !== 'gnss' && kind !== 'weather') throw new FormatError(message('bad-kind', quoted(kind)), line);
  const station: StationRecord = {
    id: plainId(table.text('id'), line),
    kind,
    ...checkedLatLon(table.neededNumber('lat'), table.neededNumber('lon'), line),
  };

  const [heightM, altitudeM] = [table.number('ellipsoidal_height_m'), table.number('altitude_m')];
  if (Number.isNaN(heightM) && Number.isNaN(altitudeM)) {
    throw new FormatError(message('row-lacks-height'), line);
  }
  if (!Number.isNaN(heightM)) station.ellipsoidalHeightM = checkedHeightM(heightM, line);
  if (!Number.isNaN(altitudeM)) station.altitudeM = checkedHeightM(altitudeM, line);

  const utcOffsetH = table.number('utc_offset_h');
  if (Math.abs(utcOffsetH) > 14) throw new FormatError(message('bad-utc-offset', utcOffsetH), line);
  if (!Number.isNaN(utcOffsetH)) station.utcOffsetH = utcOffsetH;

  const [name, nameJa, aliases] = ['name', 'name_ja', 'aliases'].map((key) =>
    table.text(key).replace(/[\r\n\t]+/g, ' '),
  );
  if (name) station.name = checkedName(name, line);
  if (nameJa) station.nameJa = checkedName(nameJa, line);
  if (aliases) station.aliases = wordsOf(aliases).map((alias) => checkedName(alias, line));
  return station;
}

export function readStations(file: TextFile, header: Header): Records {
  const table = new PlainTable(file, header, {
    texts: ['id', 'name', 'name_ja', 'kind', 'aliases'],
    numbers: ['lat', 'lon', 'ellipsoidal_height_m', 'altitude_m', 'utc_offset_h'],
  });
  for (const heading of ['id', 'lat', 'lon']) table.need(heading);
  table.need('ellipsoidal_height_m', 'altitude_m');

  const xyz = xyzHeadings(header);
  const seen = new Map<string, { station: StationRecord; line: number }>();
  while (table.next()) {
    const station = readStation(table);
    if (xyz.length === 3) checkAgainstXyz(table, xyz, station);
    const key = `${station.kind} ${station.id}`;
    const earlier = seen.get(key);
    if (earlier && JSON.stringify(earlier.station) !== JSON.stringify(station)) {
      throw new FormatError(message('station-twice', quoted(station.id), earlier.line), table.row.line);
    }
    seen.set(key, { station, line: table.row.line });
  }
  const stations = Array.from(seen.values(), ({ station }) => station);
  if (stations.length > 0 && stations.every(mayBeRadians)) file.notes.push(message('may-be-radians'));
  return { stations };
}
