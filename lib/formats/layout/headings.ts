import { plainCharacters } from '../core/csv-cursor';
import { FIELD_IDS, FIELDS, type MappedField, type Unit, unitsOf } from '../core/mapping';

export type TimePart =
  'date' | 'time' | 'mjd' | 'decimal-year' | 'year' | 'month' | 'day' | 'doy' | 'hour' | 'minute' | 'second';

/** What a heading says of its column. */
export interface Meaning {
  /** `zwd` is known only to say that it is not enough, and `name` serves where nothing else names the station. */
  field?: Exclude<MappedField, 'time'> | 'zwd' | 'name' | 'x' | 'y' | 'z';
  part?: TimePart;
  unit?: Unit;
  zoneS?: number;
  /** Of two columns for one field the lower rank is taken. Our own heading has 0. */
  rank: number;
  /** A letter or word with other uses: the column counts only if its values fit. */
  isVague?: boolean;
}

/** Lower case, with `_` between words: the form of our own headings. */
export function headingOf(cell: string): string {
  const heading = plainCharacters(cell)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replaceAll(' ', '_');
  return OWN_SYNONYMS.get(heading) ?? heading;
}

const OWN_SYNONYMS = new Map([
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['datetime', 'time'],
]);

const UNIT_WORDS: [RegExp, Unit][] = [
  [/^(mm|millimet(er|re)s?|kgm2)$/, 'mm'],
  [/^(cm|centimet(er|re)s?)$/, 'cm'],
  [/^(m|met(er|re)s?)$/, 'm'],
  [/^(hpa|mb|mbar)$/, 'hPa'],
  [/^pa$/, 'Pa'],
  [/^(c|degc|celsius)$/, 'C'],
  [/^(k|kelvin)$/, 'K'],
  [/^(f|degf|fahrenheit)$/, 'F'],
  [/^(deg|degrees?|度)$/, 'deg'],
  [/^(rad|radians?)$/, 'rad'],
];

/** Words that change nothing, as in `GNSS ZTD` and `mean temperature`. */
const IDLE_WORD = /^(gnss|gps|mean|avg|average|daily|hourly|value|obs|observed|in|of)$/;
const ZONE_WORD = /^(utc|ut|gmt|gpst|jst)$/;

const ZTD =
  '(ztd|zpd|tzd|trotot|totalu|zenithtotaldelay|totalzenithdelay|zenith(path|tropospheric)?delay|(天頂)(全|総|大気|対流圏)?遅延量?|全遅延量?)';
const SIGMA =
  '(sig|sigma|std|stddev|stdev|sd|err|error|rms|rmserror|unc|uncertainty|formalerror|標準偏差|形式誤差|誤差)';
const STATION = '(station|site|sta|stn|stat|marker|観測点|観測局|観測所|電子基準点|地点|局|点)';
const gradient = (letter: string, word: string, axis: string, japanese: string): string =>
  `(tg${letter}(tot)?|g${letter}|gra?d(ient)?(${letter}|${word}|${axis})|(${letter}|${word}|${axis})grad(ient)?|(${japanese})(方向|成分)?の?勾配|勾配(${japanese})(成分)?)`;

type Entry = [pattern: string, meaning: Omit<Meaning, 'rank'>];

/** Matched against a heading without its unit, spaces and marks. Earlier entries outrank later ones. */
const VOCABULARY: Entry[] = [
  [`${STATION}(id|code|no|number|番号|コード)`, { field: 'station' }],
  [`${STATION}|code`, { field: 'station' }],
  ['id', { field: 'station' }],
  [`${STATION}?(name|名|名称)`, { field: 'name' }],
  [ZTD, { field: 'ztd' }],
  [`${SIGMA}${ZTD}|${ZTD}の?${SIGMA}|sigmau`, { field: 'sigma' }],
  [SIGMA, { field: 'sigma', isVague: true }],
  ['iwv|integratedwatervapou?r', { field: 'pwv', unit: 'mm' }],
  ['pwv?|ipwv?|precipitablewater(vapou?r)?|可降水量', { field: 'pwv' }],
  ['zwd|trowet|(zenith)?wetdelay|(天頂)?湿潤遅延量?', { field: 'zwd' }],
  [gradient('n', 'north', 'ns', '南北|北'), { field: 'gradient_north' }],
  [gradient('e', 'east', 'ew', '東西|東'), { field: 'gradient_east' }],
  [
    'm?slp|pmsl|prmsl|(sealevel|msl)pres(sure)?|pres(sure)?(sealevel|msl)|(日?平均)?海面(更正)?気圧',
    { field: 'sea_level_pressure' },
  ],
  ['(station|surface|air)?pres(s|sure)?|(日?平均)?(現地|地上)?気圧', { field: 'pressure' }],
  ['ps?', { field: 'pressure', isVague: true }],
  ['(日?平均|地上)?気温', { field: 'temperature', unit: 'C' }],
  ['(air|surface)?temp(erature|eratura)?|t2m|tavg|tmean|tair|temdry|温度', { field: 'temperature' }],
  ['ts?', { field: 'temperature', isVague: true }],
  ['lat(itude)?|緯度', { field: 'lat' }],
  ['lon(g|gitude)?|lng|経度', { field: 'lon' }],
  [
    '(h|hgt|height)ell(ip|ips|ipsoid|ipsoidal)?|ell(ip|ips|ipsoid|ipsoidal)?(h|hgt|height)|hae|楕円体高',
    { field: 'ellipsoidal_height' },
  ],
  ['alt(itude)?|elev(ation)?|(h|hgt|height)(msl|asl|ortho)|orthometricheight|標高|海抜', { field: 'altitude' }],
  ['h|hgt|height|高さ', { field: 'ellipsoidal_height', isVague: true }],
  ...(['x', 'y', 'z'] as const).map((axis): Entry => [`(ecef)?${axis}(ecef)?`, { field: axis }]),
  ['date|fecha|datum|yyyymmdd|日付|年月日|観測日', { part: 'date' }],
  ['time|datetime|timestamp|epoch|hhmm(ss)?|(観測)?(日時|時刻)|時間|年月日時|エポック|', { part: 'time' }],
  ['(time|epoch|date)?mjd|modifiedjulian(date|day)|修正ユリウス日', { part: 'mjd' }],
  ['dec(imal)?(year|yr)|(year|yr)(frac|fraction|decimal|dec)|fractionalyear', { part: 'decimal-year' }],
  ['year|yr|yyyy|yy|年', { part: 'year' }],
  ['month|mon|mo|月', { part: 'month' }],
  ['day|dd|dom|日', { part: 'day' }],
  ['doy|dayyear|ddd|通算日|通日|年積日', { part: 'doy' }],
  ['hours?|hr|hh|時', { part: 'hour' }],
  ['minutes?|min|mn|mi|分', { part: 'minute' }],
  // `times` is RAiDER's.
  ['seconds?|secs?|ss|sod|sec(onds?)?day|times|秒', { part: 'second' }],
];
const PATTERNS = VOCABULARY.map(([pattern]) => new RegExp(`^(${pattern})$`));

/** In the SIRGAS tables of CIMA, Mendoza, `presion` is at sea level. Elsewhere it is not known, and needs a mapping. */
const CIMA_HEADINGS = ['fecha', 'presion', 'iwv', 'rms_error'];

const wordsIn = (cell: string): string[] =>
  headingOf(
    plainCharacters(cell.slice(0, 100))
      .replace(/kg[ /_]?m\^?-?2/i, ' kgm2')
      .replace(/deg(rees?)?[ _]([cf])\b/i, ' $2'),
  ).split('_');

/** The unit that a word or a cell of a row of units names. */
export function unitIn(cell: string): Unit | undefined {
  const word = wordsIn(cell).join('');
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}

/** The zone in a heading such as `time (JST)` or `UTC+8`. */
export function zoneIn(cell: string): number | undefined {
  const text = plainCharacters(cell);
  const [, sign, hours, minutes = 0] = /(?:utc?|gmt) ?([-+])(\d\d?)(?::?(\d\d))?/i.exec(text) ?? [];
  if (sign) return Number(`${sign}${+hours * 3600 + +minutes * 60}`);
  return /(?<![a-z])jst(?![a-z])|日本(標準)?時間?/i.test(text) ? 9 * 3600 : undefined;
}

function meaningOf(cell: string): Meaning | null {
  const own = FIELD_IDS.find((field) => FIELDS[field].heading === headingOf(cell));
  if (own === 'time') return { part: own, rank: 0 };
  if (own) return { field: own, unit: own === 'lat' || own === 'lon' ? undefined : unitsOf(own)[0], rank: 0 };
  const all = wordsIn(cell.replace(/(utc?|gmt) ?[-+][\d:]+|日本(標準)?時間?|世界時/i, ' utc'));
  const unit = all.length > 1 ? unitIn(all[all.length - 1]) : undefined;
  const kept = (words: string[]): string =>
    words.filter((word) => !IDLE_WORD.test(word) && !ZONE_WORD.test(word)).join('');
  // `hh_mm` ends in no unit.
  for (const named of unit ? [undefined, unit] : [undefined]) {
    const name = kept(named ? all.slice(0, -1) : all);
    // `UTC` alone heads a time.
    if (!name && !all.some((word) => ZONE_WORD.test(word))) continue;
    const index = PATTERNS.findIndex((pattern) => pattern.test(name));
    if (index < 0) continue;
    const meaning = VOCABULARY[index][1];
    const units = FIELD_IDS.flatMap((field) => (field === meaning.field ? unitsOf(field) : []));
    if (named && (meaning.part || (units.length > 0 && !units.includes(named)))) continue;
    return {
      ...meaning,
      unit: named ?? meaning.unit,
      zoneS: zoneIn(cell),
      rank: headingOf(cell) === 'date' ? 0 : index + 1,
    };
  }
  return null;
}

export function meaningsOf(cells: string[]): (Meaning | null)[] {
  const headings = cells.map(headingOf);
  const isFromCima = CIMA_HEADINGS.every((heading) => headings.includes(heading));
  return cells.map((cell, i) => {
    // In `YYYY MM DD hh mm` the place tells a month from a minute.
    const before = headings[i] === 'mm' && i > 0 ? meaningOf(cells[i - 1])?.part : undefined;
    if (before) return { part: before === 'hour' ? 'minute' : 'month', rank: 1 };
    return isFromCima && headings[i] === 'presion' ? { field: 'sea_level_pressure', rank: 1 } : meaningOf(cell);
  });
}
