import { countOf } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { distanceKm } from '@/lib/numeric/geodesy';
import { dayIn } from '../core/calendar';
import { checkedHeightM, checkedLatLon } from '../core/positions';
import { type EventRecord, FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName } from '../core/station-names';
import { cutOff, type TextFile, type TextFormat } from '../core/text-file';
import { jmaNames } from './renamed-stations';

const START = /^\d{3} .{20}[A-Z].{11}\d{13}/;
// Block, name, latitude and longitude in degrees and hundredths of minutes, barometer height, first day, the rest.
const ROW = /^(\d{3}) .{20}(.{12})(\d\d)(\d{4})(\d{3})(\d{4}).{5}(.{5}).{5}(\d{8})\d{8}(.*)$/;
/** Three names, in full-width characters, come before the height of the ground. */
const NAMES_LENGTH = 19;
const SYOWA = '532';

function stationOf(text: string, line: number): StationRecord {
  const parts = ROW.exec(text);
  if (!parts) throw new FormatError(message('smaster-row'), line);
  const [, block, name, latDegrees, latMinutes, lonDegrees, lonMinutes, barometerDm, firstDate, rest] = parts;
  const heightDm = rest.slice(NAMES_LENGTH, NAMES_LENGTH + 5).trim() || barometerDm.trim();
  const lat = +latDegrees + +latMinutes / 6000;
  const station: StationRecord = {
    // Syowa Station is in Antarctica; the file has no signs and no WMO region.
    id: `${block === SYOWA ? 89 : 47}${block}`,
    kind: 'weather',
    ...checkedLatLon(block === SYOWA ? -lat : lat, +lonDegrees + +lonMinutes / 6000, line),
    ...(heightDm && { altitudeM: checkedHeightM(Number(heightDm) / 10, line) }),
    name: checkedName(name.trim(), line),
    utcOffsetH: block === SYOWA ? 3 : 9,
    asOfDay: dayIn(firstDate, line),
  };
  const nameJa = rest.slice(0, 6).trim();
  return nameJa ? { ...station, ...jmaNames(nameJa) } : station;
}

function read(file: TextFile): Records {
  const rows = Array.from(file.lines(), ([text, line]) => stationOf(text, line));
  const lastRow = file.bytes.subarray(-400).toString().split('\n').at(-1)!;
  if (lastRow.trim() && lastRow.length < 80 + NAMES_LENGTH + 5)
    throw cutOff(message('last-row-short'), file.lastLineNumber);

  const latest = new Map<string, StationRecord>();
  const events: EventRecord[] = [];
  for (const station of rows.sort((a, b) => a.asOfDay! - b.asOfDay!)) {
    const before = latest.get(station.id);
    const movedKm = before ? distanceKm(before, station) : 0;
    if (movedKm > 0) {
      events.push({
        station: station.id,
        day: station.asOfDay!,
        description: `Moved ${movedKm.toFixed(1)} km`,
        kind: 'weather',
      });
    }
    latest.set(station.id, { ...before, ...station });
  }
  const stations = [...latest.values()].filter(({ altitudeM }) => altitudeM !== undefined);
  const withoutHeight = latest.size - stations.length;
  return {
    stations: stations.sort((a, b) => a.id.localeCompare(b.id)),
    events,
    dropped: countOf(message('stations-without-height'), withoutHeight),
    provenance: { credit: 'JMA' },
  };
}

export const jmaSmaster: TextFormat = { id: 'jma-smaster', recognises: ({ head }) => START.test(head), read };
