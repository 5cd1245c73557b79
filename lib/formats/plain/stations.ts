import { message } from '@/lib/messages/message';
import { plainCharacters } from '../core/csv-cursor';
import { checkedHeightM, checkedLatLon } from '../core/positions';
import { FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName, plainId } from '../core/station-names';
import { quoted, type TextFile, wordsOf } from '../core/text-file';
import { type Header, PlainTable } from './plain-table';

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

  const seen = new Map<string, { station: StationRecord; line: number }>();
  while (table.next()) {
    const station = readStation(table);
    const key = `${station.kind} ${station.id}`;
    const earlier = seen.get(key);
    if (earlier && JSON.stringify(earlier.station) !== JSON.stringify(station)) {
      throw new FormatError(message('station-twice', quoted(station.id), earlier.line), table.row.line);
    }
    seen.set(key, { station, line: table.row.line });
  }
  return { stations: Array.from(seen.values(), ({ station }) => station) };
}
