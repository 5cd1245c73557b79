import { message } from '@/lib/messages/message';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { EpochList, inMm } from '../core/epoch-list';
import { rowNumbers } from '../core/numbers';
import { positionOfXyz } from '../core/positions';
import { ForeignFile, FormatError, type Records, type StationRecord } from '../core/records';
import { checkedName } from '../core/station-names';
import { TextFile, type TextFormat, wordsOf } from '../core/text-file';

/** 2000-01-01 12:00. */
const J2000_S = 946_728_000;
const ROW = /^ *-?\d{6,10}(\.\d*)?( +[-+]?[\d.]{1,30}(e[-+]?\d+)?){3} +(\.[A-Z]|Source\.|[A-Z]{3})/i;
const PARAMETER = /^\.Station\.([^.]+)\.(?:Trop\.(WetZ|DryZ|GradNorth|GradEast)|State\.Pos\.([XYZ]))$/;
const OLD_PARAMETER = /^(WETZTROP|DRYZTROP|TRPAZCOS|TRPAZSIN) *(\w+)$/;
const OLD_NAMES: Record<string, string> = {
  WETZTROP: 'WetZ',
  DRYZTROP: 'DryZ',
  TRPAZCOS: 'GradNorth',
  TRPAZSIN: 'GradEast',
};

interface Epoch {
  line: number;
  /** In metres, by parameter. */
  values: Record<string, number>;
  sigmaM?: number;
}

function epochsByStation(file: TextFile): Map<string, Map<number, Epoch>> {
  const stations = new Map<string, Map<number, Epoch>>();
  for (const [text, line] of file.lines()) {
    const words = wordsOf(text);
    if (words.length < 5) throw new FormatError(message('value-count', words.length, '5'), line);
    const name = words.slice(4).join(' ');
    const [parts, old] = [PARAMETER.exec(name), OLD_PARAMETER.exec(name)];
    const [station, parameter] = parts ? [parts[1], parts[2] ?? parts[3]] : old ? [old[2], OLD_NAMES[old[1]]] : [];
    if (!station || !parameter) continue;
    const [secondsS, , estimateM, sigmaM] = rowNumbers(words.slice(0, 4), [4], line);
    const epochs = stations.get(station) ?? new Map<number, Epoch>();
    const epoch = epochs.get(secondsS) ?? { line, values: {} };
    stations.set(station, epochs.set(secondsS, epoch));
    epoch.values[parameter] = estimateM;
    if (parameter === 'WetZ') epoch.sigmaM = sigmaM;
  }
  return stations;
}

function read(file: TextFile): Records {
  const list = new EpochList(['ztdMm', 'sigmaMm', 'northMm', 'eastMm']);
  const stations: StationRecord[] = [];
  let wetLine = 0;
  let hasTotal = false;
  for (const [id, epochs] of epochsByStation(file)) {
    // A dry delay that is held fixed may be written only once.
    const dryValuesM = new Set([...epochs.values()].flatMap(({ values }) => values.DryZ ?? []));
    const [fixedDryM = NaN] = dryValuesM.size === 1 ? dryValuesM : [];
    let position: StationRecord | undefined;
    for (const [secondsS, { line, values, sigmaM = NaN }] of epochs) {
      const { WetZ: wetM, DryZ: dryM = fixedDryM, GradNorth: northM = NaN, GradEast: eastM = NaN, X, Y, Z } = values;
      const timeS = J2000_S + secondsS;
      if (Number.isFinite(X + Y + Z)) {
        position = {
          id: checkedName(id, line),
          kind: 'gnss',
          ...positionOfXyz([X, Y, Z].map(String), line),
          asOfDay: Math.floor(timeS / SECONDS_PER_DAY),
        };
      }
      if (wetM === undefined) continue;
      wetLine ||= line;
      hasTotal ||= !Number.isNaN(dryM);
      list.add(
        id,
        timeS,
        { ztdMm: inMm(dryM + wetM), sigmaMm: inMm(sigmaM), northMm: inMm(northM), eastMm: inMm(eastM) },
        line,
      );
    }
    if (position) stations.push(position);
  }
  if (!wetLine) throw new ForeignFile(message('seems-to-be', 'GIPSY tdp', message('holds-no-delays')), 1);
  if (!hasTotal)
    throw new FormatError(message('and-also', message('only-wet-delay'), message('gipsy-needs-dry')), wetLine);
  return { ...list.records(file), stations };
}

/** The time-dependent parameters of GipsyX and GIPSY-OASIS. */
export const gipsyTdp: TextFormat = {
  id: 'gipsy-tdp',
  recognises: (file) =>
    ROW.test(file.head) && /\.Station\.|\.Satellite\.|ZTROP|TRPAZ/.test(file.bytes.toString('latin1', 0, 2 ** 20)),
  read,
};
