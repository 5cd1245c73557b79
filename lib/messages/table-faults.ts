import type { Catalogue, Text } from './text';

const TABLES: Record<string, string> = {
  stations: '観測点',
  delays: '遅延量',
  weather: '気象',
  events: '機器変更',
  index: '気候指数',
};

/** Faults in the columns, cells and values of a table. */
export const TABLE_FAULTS = {
  // Columns and rows
  'lacks-column': (table: string, columns: string) => ({
    en: `This ${table} table lacks the column ${columns.replaceAll('|', ' or ')}.`,
    ja: `${TABLES[table]}の表に列 ${columns.replaceAll('|', ' または ')} がありません。`,
  }),
  'column-twice': (column: string) => ({
    en: `The column ${column} comes twice.`,
    ja: `列 ${column} が 2 つあります。`,
  }),
  'second-header': {
    en: 'A second header, with other columns. Give each table a file.',
    ja: '列の異なる見出しがもう 1 つあります。表ごとにファイルを分けてください。',
  },
  'row-lacks': (column: string) => ({ en: `The row has no ${column}.`, ja: `この行には ${column} がありません。` }),
  'row-width': (cells: number, width: number, mayBeComma: boolean) => ({
    en: `The row has ${cells} cell${cells === 1 ? '' : 's'}, but the header has ${width}.${mayBeComma ? ' Is there a decimal comma, or a comma in a name without quotes?' : ''}`,
    ja: `セルが ${cells} 個ですが、見出しは ${width} 列です。${mayBeComma ? '小数点や、引用符のない名前にカンマを使っていませんか。' : ''}`,
  }),
  'unclosed-quote': { en: 'A quotation mark is never closed.', ja: '引用符が閉じていません。' },
  'text-after-quote': {
    en: 'Text follows a closing quotation mark. Double the marks within a cell.',
    ja: '閉じた引用符の後に文字があります。セル内の引用符は 2 つ重ねてください。',
  },
  'unknown-numbers': (column: string) => ({
    en: `The numbers in ${column} are in no known column. Delays need ztd_mm; weather needs temperature_c, sea_level_pressure_hpa or pressure_hpa; events with other columns need description.`,
    ja: `${column} は不明な列です。遅延量には ztd_mm、気象には temperature_c・sea_level_pressure_hpa・pressure_hpa、機器変更には description の列を使ってください。`,
  }),
  'monthly-weather': {
    en: 'These are monthly values. A weather table holds daily means, with a date.',
    ja: '月別の値です。気象の表には、date 列とともに日平均値を入れてください。',
  },
  'weather-with-times': {
    en: 'The rows have different times of day, but there is only one a day, which gives no daily mean. If they are daily means, remove the times.',
    ja: '行ごとに時刻が異なりますが、1 日 1 行では日平均を求められません。日平均値であれば、時刻を削除してください。',
  },

  // Dates
  'no-date': { en: 'The date is missing.', ja: '日付がありません。' },
  'not-a-date': (text: string) => ({ en: `${text} is not a date.`, ja: `${text} は日付ではありません。` }),
  'not-a-date-and-time': (text: string) => ({
    en: `${text} is not a date and time.`,
    ja: `${text} は日時ではありません。`,
  }),
  'not-a-year': (year: number) => ({ en: `${year} is not a year.`, ja: `${year} は年ではありません。` }),
  'not-a-month': (month: number) => ({ en: `${month} is not a month.`, ja: `${month} は月ではありません。` }),
  'invalid-time': (text: string, hint: Text | null) => ({
    en: `${text} is not a valid date or time.${hint ? ` ${hint.en}` : ''} Write it as 2024-02-29 or 2024-02-29T15:00Z.`,
    ja: `${text} は日付・時刻として読めません。${hint?.ja ?? ''}2024-02-29 や 2024-02-29T15:00Z の形で書いてください。`,
  }),
  'may-be-day-count': {
    en: 'It may be a spreadsheet’s day count or an MJD.',
    ja: '表計算ソフトのシリアル値か MJD かもしれません。',
  },
  'two-digit-year': { en: 'A two-digit year is ambiguous.', ja: '2 桁の年は解釈が定まりません。' },
  'ambiguous-date': (text: string) => ({
    en: `${text} is ambiguous: no date in the file shows whether the day or the month comes first. Write dates as YYYY-MM-DD.`,
    ja: `${text} は日と月のどちらが先か判断できません。YYYY-MM-DD の形で書いてください。`,
  }),

  // Numbers
  'ambiguous-number': (text: string, column: string) => ({
    en: `${text} in ${column} is ambiguous: the mark may be decimal or separate thousands. Write numbers with a decimal point and no separator.`,
    ja: `${column} の ${text} は、小数点か桁区切りか判断できません。桁区切りなしで、小数点にはピリオドを使ってください。`,
  }),
  'cell-not-a-number': (text: string, column: string) => ({
    en: `${text} in ${column} is not a number.`,
    ja: `${column} の ${text} は数値ではありません。`,
  }),
  'not-a-number': (text: string, field: Text) => ({
    en: `${text} is not a number (${field.en}).`,
    ja: `${text} は数値ではありません（${field.ja}）。`,
  }),
  'line-lacks': (field: Text) => ({ en: `The line lacks ${field.en}.`, ja: `この行には${field.ja}がありません。` }),
  'impossible-value': (column: string, value: number, low: number, high: number, unit: Text | null) => ({
    en: `${column} is ${value}, outside ${low} to ${high}.${unit ? ` It looks like ${unit.en}: convert the column.` : ''}`,
    ja: `${column} の値 ${value} は ${low}〜${high} の範囲外です。${unit ? `単位が${unit.ja}のようです。列の値を換算してください。` : ''}`,
  }),
  'may-be-wet-delay': (value: number) => ({
    en: `ztd_mm is ${value}, outside 500 to 3000. It may be the wet delay (ZWD), and the total delay is needed. If it is the total in centimetres, convert the column.`,
    ja: `ztd_mm の値 ${value} は 500〜3000 の範囲外です。湿潤遅延量（ZWD）の可能性がありますが、必要なのは全遅延量です。センチメートル単位の全遅延量であれば、列の値を換算してください。`,
  }),
  'future-date': (date: string) => ({
    en: `The date ${date} is in the future. Check the year, and this computer's clock.`,
    ja: `日付 ${date} は未来です。年と、このコンピューターの時計を確認してください。`,
  }),
  'told-apart-by-ignored': (column: string, earlierLine: number) => ({
    en: `This row has the station and time of line ${earlierLine} but other values, and the column ${column}, which is not read, tells the two apart. If it is part of the time, write the whole time in a column "time". If not, keep only the rows that you want, or remove that column.`,
    ja: `この行は ${earlierLine} 行目と観測点・時刻が同じで値が異なり、使用しない列 ${column} で区別されています。時刻の一部であれば、時刻全体を time 列に書いてください。そうでなければ、必要な行だけを残すか、その列を削除してください。`,
  }),
  'bad-time-of-day': (column: string) => ({
    en: `The time of day in ${column} is missing or outside the day.`,
    ja: `${column} の時刻がないか、1 日の範囲外です。`,
  }),
  'position-against-xyz': (lat: number, lon: number, mistake: Text | null) => ({
    en: `The row's own X, Y and Z put the station at latitude ${lat}, longitude ${lon}, which is not where lat and lon do.${mistake ? ` ${mistake.en}` : ''}`,
    ja: `この行の X・Y・Z は緯度 ${lat}、経度 ${lon} を示し、lat・lon と一致しません。${mistake?.ja ?? ''}`,
  }),
  'in-radians': {
    en: 'Latitude and longitude are in radians: convert them to degrees.',
    ja: 'ラジアン単位です。度に換算してください。',
  },
  'lat-lon-swapped': { en: 'Latitude and longitude are swapped.', ja: '緯度と経度が入れ替わっています。' },
  'gradients-in-metres': {
    en: 'Every gradient is under 0.005 mm. They look like metres: convert them.',
    ja: '勾配がすべて 0.005 mm 未満で、メートル単位のようです。mm に換算してください。',
  },

  // Fields and units, as parts of the above
  'named-field': (name: string) => ({ en: `${name}`, ja: `「${name}」` }),
  latitude: { en: 'latitude', ja: '緯度' },
  longitude: { en: 'longitude', ja: '経度' },
  height: { en: 'height', ja: '高さ' },
  'delay-in-metres': { en: 'a delay in metres', ja: 'メートル単位の遅延量' },
  'index-value': { en: 'an index value', ja: '指数の値' },
  'geoid-height': { en: 'a geoid height', ja: 'ジオイド高' },
  'solution-value': { en: 'a value of the solution', ja: '解の値' },
  'solution-count': { en: 'the number of solutions', ja: '解の数' },
  metres: { en: 'metres', ja: 'メートル' },
  centimetres: { en: 'centimetres', ja: 'センチメートル' },
  'tenths-of-mm': { en: 'tenths of a millimetre', ja: '0.1 ミリメートル' },
  pascals: { en: 'pascals', ja: 'パスカル' },
  'tenths-of-hpa': { en: 'tenths of a hectopascal', ja: '0.1 ヘクトパスカル' },
  kilopascals: { en: 'kilopascals', ja: 'キロパスカル' },
  'inches-of-mercury': { en: 'inches of mercury', ja: '水銀柱インチ' },
  kelvin: { en: 'kelvin', ja: 'ケルビン' },
  fahrenheit: { en: '°F', ja: '華氏' },

  // Stations
  'unnamed-station': { en: 'The station is not named.', ja: '観測点名がありません。' },
  'bad-name': (name: string, longest: number) => ({
    en: `${name} is no name: it is damaged or over ${longest} characters.`,
    ja: `${name} は名前に使えません。壊れているか、${longest} 字を超えています。`,
  }),
  'station-twice': (id: string, line: number) => ({
    en: `${id} is also on line ${line}, with other values.`,
    ja: `${id} は ${line} 行目にもあり、値が異なります。`,
  }),
  'bad-kind': (kind: string) => ({
    en: `The kind ${kind} is not gnss or weather.`,
    ja: `kind の ${kind} は gnss でも weather でもありません。`,
  }),
  'row-lacks-height': {
    en: 'The row has neither ellipsoidal_height_m nor altitude_m.',
    ja: 'この行には ellipsoidal_height_m も altitude_m もありません。',
  },
  'bad-utc-offset': (hours: number) => ({
    en: `utc_offset_h is ${hours}, outside −14 to 14.`,
    ja: `utc_offset_h の値 ${hours} は −14〜14 の範囲外です。`,
  }),
  'bad-latitude': (lat: number, mayBeSwapped: boolean) => ({
    en: `The latitude ${lat} is outside −90 to 90.${mayBeSwapped ? ' Are latitude and longitude swapped?' : ''}`,
    ja: `緯度 ${lat} は −90〜90 の範囲外です。${mayBeSwapped ? '緯度と経度が逆ではありませんか。' : ''}`,
  }),
  'bad-longitude': (lon: number) => ({
    en: `The longitude ${lon} is outside −180 to 360.`,
    ja: `経度 ${lon} は −180〜360 の範囲外です。`,
  }),
  'not-on-ground': (heightM: number) => ({
    en: `A height of ${heightM} m is not on the ground (−600 to 9,000 m).`,
    ja: `高さ ${heightM} m は地表の範囲（−600〜9,000 m）にありません。`,
  }),
} satisfies Catalogue;
