/** Why a file is refused or skipped. */
export const FAULTS = {
  // Files and archives
  'the file is empty': '空のファイルです',
  'not a format that Vapor Atlas reads': '対応している形式ではありません',
  'the gzip is cut off or damaged ({})': 'gzip が途中で切れているか、壊れています（{0}）',
  'damaged: its checksum in the zip does not match': 'zip のチェックサムが一致せず、壊れています',
  'unpacks to more than the limit of {}': '展開後のサイズが上限の {0} を超えます',
  'unpacks to more than {} times its size, as no real data does':
    '展開すると {0} 倍を超え、通常のデータとは考えられません',
  'holds more than the limit of {} files': 'ファイル数が上限の {0} を超えています',
  'archives are nested more than {} deep': 'アーカイブの入れ子が {0} 段を超えています',
  'a line is longer than the limit of {}': '行の長さが上限の {0} を超えています',
  'The line is longer than the limit of 1 MiB.': '行の長さが上限の 1 MiB を超えています。',
  'These bytes are no text in UTF-8, Shift_JIS or EUC-JP: the file is damaged, or in another encoding. Save it as UTF-8.':
    'UTF-8・Shift_JIS・EUC-JP のどれでも読めません。ファイルが壊れているか、別の文字コードです。UTF-8 で保存してください。',
  'The text is UTF-32. Save it as UTF-8.': 'UTF-32 のファイルです。UTF-8 で保存してください。',
  'The workbook is in the old .xls format, or has a password. Save it as .xlsx or CSV.':
    '旧形式（.xls）か、パスワード付きのブックです。.xlsx か CSV で保存してください。',
  'The workbook is damaged or cut off ({}).': 'ブックが壊れているか、途中で切れています（{0}）。',
  'Sheet {}: {}': 'シート {0}：{1}',
  'The file is cut off: {}.': 'ファイルが途中で切れています（{0}）。',
  'its last row is short': '最後の行が不完全です',
  'it ends within the header': 'ヘッダーの途中で終わっています',
  'the end marker {} is missing': '終端の {0} がありません',
  'there are no rows after the header': 'データの行がありません',
  'there are no rows below the heading': 'データの行がありません',
  'it holds {} of {} heights': '{1} 個のうち {0} 個の値しかありません',
  'The row is cut off{}': '行が途中で切れているか、項目が足りません。',

  // Tables
  'This {} table lacks the column {}.': '{0} の表に列 {1} がありません。',
  'The column {} comes twice.': '列 {0} が 2 つあります。',
  'A second header, with other columns. Give each table a file.':
    '列の異なる見出しがもう 1 つあります。表ごとにファイルを分けてください。',
  'its last row has {} cell{}, but the header has {}': '最後の行のセルが {0} 個ですが、見出しは {2} 列です',
  'The row has no {}.': 'この行には {0} がありません。',
  'The row has {} cells, but the heading has {}.': 'セルが {0} 個ですが、見出しは {1} 列です。',
  'The row has {} values, but the table’s rows have {}.': '値が {0} 個ですが、この表の行は {1} 個です。',
  'The row has {} fields, and they do not line up with the {} columns.':
    '{0} 個の項目が {1} 列の見出しとそろいません。',
  'The row has {} cell{}, but the header has {}.{}': 'セルが {0} 個ですが、見出しは {2} 列です。{3}',
  ' Is there a decimal comma, or a comma in a name without quotes?':
    '小数点や、引用符のない名前にカンマを使っていませんか。',
  'A quotation mark is never closed.': '引用符が閉じていません。',
  'Text follows a closing quotation mark. Double the marks within a cell.':
    '閉じた引用符の後に文字があります。セル内の引用符は 2 つ重ねてください。',
  'The numbers in {} are in no known column.{}':
    '{0} は不明な列です。遅延量には ztd_mm、気象には temperature_c・sea_level_pressure_hpa・pressure_hpa、機器変更には description の列を使ってください。',
  'These are monthly values. A weather table holds daily means, with a date.':
    '月別の値です。気象の表には、date 列とともに日平均値を入れてください。',
  'The dates have times of day, but a weather table holds daily means.':
    '日付に時刻が付いています。気象の表には日平均値を入れてください。',

  // Dates and numbers
  'The date is missing.': '日付がありません。',
  '{} is not a date.': '{0} は日付ではありません。',
  '{} is not a date and time.': '{0} は日時ではありません。',
  '{} is not an epoch.': '{0} はエポックではありません。',
  '{} is not a year.': '{0} は年ではありません。',
  '{} is not a month.': '{0} は月ではありません。',
  '{} is not a valid date or time.{} Write it as 2024-02-29 or 2024-02-29T15:00Z.':
    '{0} は日付・時刻として読めません。{1}2024-02-29 や 2024-02-29T15:00Z の形で書いてください。',
  ' It may be a spreadsheet’s day count or an MJD.': '表計算ソフトのシリアル値か MJD かもしれません。',
  ' A two-digit year is ambiguous.': '2 桁の年は解釈が定まりません。',
  '{} is ambiguous: no date in the file shows whether the day or the month comes first. Write dates as YYYY-MM-DD.':
    '{0} は日と月のどちらが先か判断できません。YYYY-MM-DD の形で書いてください。',
  '{} in {} is ambiguous: the mark may be decimal or separate thousands.{}':
    '{1} の {0} は、小数点か桁区切りか判断できません。桁区切りなしで、小数点にはピリオドを使ってください。',
  '{} in {} is not a number.': '{1} の {0} は数値ではありません。',
  '{} is not a number ({}).': '{0} は数値ではありません。',
  '{} is {}, outside {} to {}.{}': '{0} の値 {1} は {2}〜{3} の範囲外です。{4}',
  ' It looks like {}: convert the column.': '単位が{0}のようです。列の値を換算してください。',
  metres: 'メートル',
  centimetres: 'センチメートル',
  kelvin: 'ケルビン',
  pascals: 'パスカル',
  kilopascals: 'キロパスカル',
  'Every gradient is under 0.005 mm. They look like metres: convert them.':
    '勾配がすべて 0.005 mm 未満で、メートル単位のようです。mm に換算してください。',

  // Stations
  'The station is not named.': '観測点名がありません。',
  '{} is no name: it is damaged or over {} characters.': '{0} は名前に使えません。壊れているか、{1} 字を超えています。',
  '{} is also on line {}, with other values.': '{0} は {1} 行目にもあり、値が異なります。',
  'The kind {} is not gnss or weather.': 'kind の {0} は gnss でも weather でもありません。',
  'The row has neither ellipsoidal_height_m nor altitude_m.':
    'この行には ellipsoidal_height_m も altitude_m もありません。',
  'The latitude {} is outside −90 to 90.{}': '緯度 {0} は −90〜90 の範囲外です。{1}',
  ' Are latitude and longitude swapped?': '緯度と経度が逆ではありませんか。',
  'The longitude {} is outside −180 to 360.': '経度 {0} は −180〜360 の範囲外です。',
  'A height of {} m is not on the ground (−600 to 9,000 m).': '高さ {0} m は地表の範囲（−600〜9,000 m）にありません。',

  // Publishers' formats
  'These are values for months or spans of days. Download daily values (日別値).':
    '月別値か期間別の値です。日別値をダウンロードしてください。',
  'The download has none of 平均気温, 平均海面気圧 and 平均現地気圧{}':
    '平均気温・平均海面気圧・平均現地気圧（時別値では気温・海面気圧・現地気圧）のどれも含まれていません。',
  'Two stations are named {}. Download them apart, and put each one’s number in place of its name.':
    '{0} という観測所が 2 つあります。別々にダウンロードし、名前を地点番号に置き換えてください。',
  'The rows of station and element names are missing.': '地点名と項目名の行がありません。',
  'The row does not start with a valid date.': '行の先頭が正しい日付ではありません。',
  '{} is not a row of station, epoch and delays.': '{0} は観測点・エポック・遅延量の行ではありません。',
  'Neither the content nor the file’s name says which index this is.{}':
    '内容からもファイル名からも指数の種類がわかりません。「詳細設定」で指数の名前を指定してください。',
  '{} is not a possible value of {}.': '{0} は {1} の値としてありえません。',
  '{} m is not a geoid height.': '{0} m はジオイド高ではありません。',
  'This grid corrects height datums, and is no geoid. Import JPGEO2024 instead.':
    'これは基準面補正パラメータで、ジオイドではありません。JPGEO2024 を取り込んでください。',
  'The GeoTIFF is not in latitude and longitude.': 'GeoTIFF の座標が緯度・経度ではありません。',
  'The TIFF is damaged or cut off ({}).': 'TIFF が壊れているか、途中で切れています（{0}）。',
  'The JSON is damaged or cut off.': 'JSON が壊れているか、途中で切れています。',
};
