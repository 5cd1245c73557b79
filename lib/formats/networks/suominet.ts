import { addCount } from '@/lib/messages/counts';
import { message } from '@/lib/messages/message';
import { dayOfYear, timeOfParts } from '../core/calendar';
import { EpochList } from '../core/epoch-list';
import { rowNumbers } from '../core/numbers';
import { FormatError, type Records } from '../core/records';
import { checkLastRowIsWhole, quoted, TextFile, type TextFormat, wordsOf } from '../core/text-file';

/** `SSSShr_YYYY.plt`: nothing else gives the station and the year. */
const NAME = /^(\w{4})(?:hr|dy|gl|nrt|pp)_(\d{4})/i;
const PLT_ROW = /^ *\d{1,3}\.\d{3,}( +-?\d+\.\d+){6,9}\s*$/;
const NRT_ROW = /^\w{4} \d{4}-\d\d-\d\dT\d\d:\d\d( +-?\d+\.\d+){9,12}\s*$/;

/** What of a file's name decides its records. */
export const suominetNameOf = (fileName: string): string | undefined => NAME.exec(fileName)?.[0];

const firstLine = (file: TextFile): string => file.head.split('\n', 1)[0];
const newList = (): EpochList<'ztdMm' | 'pwvMm' | 'pressureHpa' | 'temperatureC'> =>
  new EpochList(['ztdMm', 'pwvMm', 'pressureHpa', 'temperatureC']);

function valuesOf(
  pwvMm: number,
  ztdMm: number,
  pressureHpa: number,
  temperatureC: number,
): Record<'ztdMm' | 'pwvMm' | 'pressureHpa' | 'temperatureC', number> {
  const given = (value: number, code: number): number => (value <= code ? NaN : value);
  return {
    pwvMm: given(pwvMm, -9.9),
    ztdMm: given(ztdMm, -9.9),
    pressureHpa: given(pressureHpa, -9.9),
    temperatureC: given(temperatureC, -99.9),
  };
}

function readPlt(file: TextFile): Records {
  const [, station, year] = NAME.exec(file.name) ?? [];
  if (!station) throw new FormatError(message('suominet-name'), 1);
  checkLastRowIsWhole(file);
  const epochs = newList();
  for (const [text, line] of file.lines()) {
    // The third is the error of the PWV, not of the delay.
    const [ordinal, pwvMm, , ztdMm, pressureHpa, temperatureC] = rowNumbers(wordsOf(text), [7, 10], line);
    const day = dayOfYear(+year, 1) + ordinal - 1;
    // A year's file may end on the next one's first day.
    if (!(ordinal >= 1 && ordinal < 368)) throw new FormatError(message('not-a-date', quoted(String(ordinal))), line);
    epochs.add(
      station.toUpperCase(),
      Math.round(day * 1440) * 60,
      valuesOf(pwvMm, ztdMm, pressureHpa, temperatureC),
      line,
    );
  }
  return { ...epochs.records(file), provenance: { credit: 'SuomiNet' } };
}

function readNrt(file: TextFile): Records {
  checkLastRowIsWhole(file);
  const epochs = newList();
  const seen = new Set<string>();
  for (const [text, line] of file.lines()) {
    const [station, time = '', ...words] = wordsOf(text);
    const [pwvMm, , , ztdMm, , pressureHpa, temperatureC] = rowNumbers(words, [9, 12], line);
    const parts = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d)$/.exec(time);
    if (!parts) throw new FormatError(message('not-a-date-and-time', quoted(time)), line);
    const key = `${station} ${time}`;
    if (seen.has(key)) addCount(epochs.dropped, message('later-runs'));
    else
      epochs.add(
        station,
        timeOfParts([...parts.slice(1).map(Number), 0], line),
        valuesOf(pwvMm, ztdMm, pressureHpa, temperatureC),
        line,
      );
    seen.add(key);
  }
  return { ...epochs.records(file), provenance: { credit: 'SuomiNet' } };
}

export const suominetPlt: TextFormat = {
  id: 'suominet-plt',
  recognises: (file) => PLT_ROW.test(firstLine(file)) && (NAME.test(file.name) || /\.plt$/i.test(file.name)),
  read: readPlt,
};
export const suominetNrt: TextFormat = { id: 'suominet-nrt', recognises: isNrt, read: readNrt };

/** Under another name, it is known by its wet and hydrostatic delays adding up to the total. */
function isNrt(file: TextFile): boolean {
  const numbers = wordsOf(firstLine(file)).map(Number);
  return (
    NRT_ROW.test(firstLine(file)) && (NAME.test(file.name) || Math.abs(numbers[4] + numbers[10] - numbers[5]) < 0.3)
  );
}
