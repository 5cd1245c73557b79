import { ZERO_CELSIUS_K } from '@/lib/atmosphere/delay';
import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { round } from '@/lib/numeric/statistics';
import { clockS, monthOfName, timeOfParts } from '../core/calendar';
import { EpochList } from '../core/epoch-list';
import { numberIn, rowNumbers } from '../core/numbers';
import { checkedLatLon, isOnGround } from '../core/positions';
import { DELAY_COLUMNS, type DelayColumn, FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName } from '../core/station-names';
import { cutOff, LineCursor, quoted, TextFile, type TextFormat, wordsOf } from '../core/text-file';

const HEADER_LINES = 9;
const RULE = /^-{20,}\s*$/;
/** The columns of a sample, each 7 wide. */
const FIRST_VALUE_COLUMN = 18;
const SAMPLE = { ztdMm: 0, sigmaMm: 1, pwvMm: 3, pressureHpa: 4, temperatureK: 5, northMm: 7, eastMm: 8 };

type Line = [text: string, line: number];
type Epochs = EpochList<DelayColumn>;

function stationOf([, [name, nameLine], , [place, line]]: Line[]): StationRecord {
  const fields = [message('latitude'), message('longitude'), message('height'), message('height')];
  const [lat, lon, heightM, altitudeM] = fields.map((field, i) =>
    numberIn(place.slice(12 * i, 12 * i + 12), field, line),
  );
  const station: StationRecord = {
    id: checkedName(wordsOf(name)[0].toUpperCase(), nameLine),
    kind: 'gnss',
    ...checkedLatLon(lat, lon, line),
  };
  if (isOnGround(heightM)) station.ellipsoidalHeightM = heightM;
  // Some centres have no geoid, and write zero or the same height again.
  if (
    isOnGround(altitudeM) &&
    altitudeM !== 0 &&
    altitudeM !== heightM &&
    !(Math.abs(altitudeM - heightM) > 110 && isOnGround(heightM))
  )
    station.altitudeM = altitudeM;
  const town = name.slice(25).trim();
  return town ? { ...station, name: checkedName(town, nameLine) } : station;
}

function startOf([text, line]: Line): number {
  const parts = /^\s*(\d\d?)-([a-z]{3})-(\d{4}) (\d\d):(\d\d):(\d\d)/i.exec(text);
  if (!parts) throw new FormatError(message('not-a-date-and-time', quoted(text)), line);
  return timeOfParts([+parts[3], monthOfName(parts[2]), +parts[1], ...parts.slice(4).map(Number)], line);
}

function readBlock(lines: Line[], epochs: Epochs): StationRecord {
  const lastLine = lines[lines.length - 1][1];
  if (lines.length < HEADER_LINES) throw cutOff(message('ends-in-header'), lastLine);
  const station = stationOf(lines);
  const startS = startOf(lines[4]);
  const isObserved = !/NWP|MODEL/i.test(lines[5][0].slice(75));
  const declared = numberIn(lines[8][0], message('solution-count'), lines[8][1]);
  let [previousS, count] = [startS, 0];
  for (let at = HEADER_LINES; at < lines.length; count++) {
    const [text, line] = lines[at];
    const [hour, minute, second] = rowNumbers(
      [0, 3, 6].map((column) => text.slice(column, column + 3)),
      [3],
      line,
    );
    // A sample has no date: a time of day that falls back by much is the next day's.
    let timeS = Math.floor(previousS / SECONDS_PER_DAY) * SECONDS_PER_DAY + clockS(hour, minute, second);
    if (timeS < previousS - 3600) timeS += SECONDS_PER_DAY;
    const value = (name: keyof typeof SAMPLE): number => {
      const column = FIRST_VALUE_COLUMN + 7 * SAMPLE[name];
      const number = numberIn(text.slice(column, column + 7), message('solution-value'), line);
      return number === -9.9 || number === 999.99 ? NaN : number;
    };
    epochs.add(
      station.id,
      timeS,
      {
        ztdMm: value('ztdMm'),
        sigmaMm: value('sigmaMm'),
        pwvMm: value('pwvMm'),
        northMm: value('northMm'),
        eastMm: value('eastMm'),
        pressureHpa: isObserved ? value('pressureHpa') : NaN,
        temperatureC: isObserved ? round(value('temperatureK') - ZERO_CELSIUS_K, 4) : NaN,
      },
      line,
    );
    if (at + 1 === lines.length) throw cutOff(message('last-row-short'), line);
    const slants = numberIn(lines[at + 1][0], message('solution-count'), lines[at + 1][1]);
    at += 2 + Math.max(0, Math.floor(slants));
    previousS = timeS;
  }
  // A negative count stands for an unknown one.
  if (declared >= 0 && count !== declared) throw new FormatError(message('sample-count', count, declared), lastLine);
  return { ...station, asOfDay: Math.floor(startS / SECONDS_PER_DAY) };
}

function read(file: TextFile): Records {
  const blocks: Line[][] = [];
  let isOpen = false;
  for (const cursor = new LineCursor(file.bytes); cursor.next();) {
    const text = cursor.text();
    if (text.startsWith('COST-716')) isOpen = blocks.push([]) > 0;
    if (RULE.test(text)) isOpen = false;
    // A header's line may be blank.
    else if (isOpen && (text.trim() || blocks[blocks.length - 1].length < HEADER_LINES))
      blocks[blocks.length - 1].push([text, cursor.line]);
    else if (text.trim() && blocks.length > 0) throw new FormatError(message('outside-block'), cursor.line);
  }
  const epochs: Epochs = new EpochList([...DELAY_COLUMNS]);
  const stations = blocks.map((lines) => readBlock(lines, epochs));
  return { ...(epochs.hasRows && epochs.records(file)), stations };
}

export const cost716: TextFormat = { id: 'cost-716', recognises: (file) => /^COST-716 V2/m.test(file.head), read };
