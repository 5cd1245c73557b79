import type { Catalogue, Text } from './text';

const TO_CHOOSE = {
  en: 'Import one with --replace to choose it.',
  ja: '選ぶには、置き換えを指定して取り込んでください。',
};

/** What an import leaves out, and what it notes. */
export const IMPORT_NOTES = {
  // Left out, each after its count
  'rows-without-ztd': { en: 'rows with no ZTD', ja: 'ZTD のない行' },
  'rows-without-delay': { en: 'rows without a delay', ja: '遅延量のない行' },
  'rows-out-of-range': { en: 'rows with a ZTD outside 500 to 3,000 mm', ja: 'ZTD が 500〜3,000 mm の範囲外の行' },
  'rows-uncertain': { en: 'rows with a formal error over 50 mm', ja: '形式誤差が 50 mm を超える行' },
  'thin-days': {
    en: 'days with epochs in fewer than 4 of their 8 three-hour slots',
    ja: '3 時間ごとの 8 区間のうち、データのある区間が 4 つ未満の日',
  },
  'long-gradients': { en: 'daily gradients longer than 10 mm', ja: '大きさが 10 mm を超える日平均の勾配' },
  'odd-pressures': {
    en: 'station pressures more than 50 hPa above or 100 hPa below the standard atmosphere',
    ja: '標準大気より 50 hPa を超えて高いか、100 hPa を超えて低い現地気圧',
  },
  'impossible-values': (column: string) => ({ en: `impossible values of ${column}`, ja: `${column} のありえない値` }),
  'missing-codes': (column: string) => ({ en: `missing-value codes in ${column}`, ja: `${column} の欠測コード` }),
  'jma-doubtful': { en: 'values that JMA marks as doubtful or incomplete', ja: '気象庁の疑問値・資料不足値' },
  'too-few-hours': (hours: number) => ({
    en: `daily means with fewer than ${hours} hours`,
    ja: `時別値が ${hours} 個未満の日平均値`,
  }),
  'stations-without-position': { en: 'stations without a position', ja: '位置のない観測点' },
  'stations-without-height': { en: 'stations without a height', ja: '高さのない観測点' },
  'unsteady-positions': {
    en: 'positions in the rows that are impossible, or differ between rows by over 1 km',
    ja: '行に記載された位置のうち、ありえない値か、行によって 1 km 以上異なるもの',
  },
  'stations-off-ground': { en: 'stations with an impossible height', ja: '高さがありえない値の観測点' },
  'stations-without-thermometer': { en: 'stations without a thermometer', ja: '気温を観測していない観測所' },
  'stations-without-place': { en: 'stations without a usable position', ja: '位置の定まらない観測点' },
  'early-soundings': {
    en: 'soundings from before 1980, or without an hour',
    ja: '1980 年より前、または時刻のないゾンデ観測',
  },
  'cut-soundings': { en: 'soundings that the file’s end cuts off', ja: 'ファイルの末尾で途切れたゾンデ観測' },
  'dry-soundings': {
    en: 'soundings without humidity from the surface to 300 hPa',
    ja: '地上から 300 hPa までの湿度がないゾンデ観測',
  },
  'placeholder-gradients': {
    en: 'gradients that are all zeros, and so were not estimated',
    ja: 'すべて 0 で、推定されていない勾配',
  },
  'later-runs': {
    en: 'epochs that a later near-real-time run repeats',
    ja: '後の準リアルタイム解析で重複したエポック',
  },
  'unknown-steps': { en: 'steps of an unknown type', ja: '種別が不明なステップ' },
  'thin-weather-days': {
    en: 'daily weather values with readings in fewer than 4 of their 8 three-hour slots',
    ja: '3 時間ごとの 8 区分のうち、観測のある区分が 4 未満の気象の日平均値',
  },
  earthquakes: { en: 'earthquakes, which are no equipment changes', ja: '地震（機器変更ではないもの）' },

  // How a file was read
  'ignored-columns': (columns: string) => ({ en: `Ignored columns: ${columns}.`, ja: `使用しなかった列：${columns}` }),
  'columns-taken': (mapping: string) => ({ en: `Columns were taken as: ${mapping}.`, ja: `列の解釈：${mapping}` }),
  'column-left-out': (cause: Text, flags: string) => ({
    en: `${cause.en} It was left out.${flags && ` To take it, import again with: ${flags}`}`,
    ja: `${cause.ja}この列は除外しました。${flags && `使うには次の指定で取り込み直してください：${flags}`}`,
  }),
  'height-taken': (column: string, flags: string) => ({
    en: `${column} was taken as the height above the ellipsoid. If it is above sea level, import again with --replace ${flags}`,
    ja: `${column} は楕円体高としました。標高であれば --replace ${flags} を付けて取り込み直してください。`,
  }),
  'pressure-taken': (column: string, flags: string) => ({
    en: `${column} was taken as the pressure at the station. If it is reduced to sea level, trim these rows and import again with ${flags}`,
    ja: `${column} は現地気圧としました。海面気圧であれば、これらの行を削除し、${flags} を付けて取り込み直してください。`,
  }),
  'station-column-wins': {
    en: 'A table names its own stations, so the station that was given does not apply to it.',
    ja: '観測点の列がある表には、指定された観測点名を使いません。',
  },
  'may-be-radians': {
    en: 'Every position lies in the sea within 2° of the equator and 7° of Greenwich. If they are radians, convert them to degrees and import again with --replace.',
    ja: 'すべての位置が赤道から 2° 以内、本初子午線から 7° 以内の海上です。ラジアンであれば度に換算し、置き換えを指定して取り込み直してください。',
  },
  'height-from-pressures': (id: string, listedM: number | null, altitudeM: number) => ({
    en: `${id}: its two pressures put it at ${altitudeM} m, and that is used${listedM === null ? '' : ` in place of the listed ${listedM} m`}.`,
    ja: `${id}：現地気圧と海面気圧から求めた標高 ${altitudeM} m を使います${listedM === null ? '' : `（記載は ${listedM} m）`}。`,
  }),
  'weather-averaged': {
    en: 'Weather readings within a day were averaged, by the date as written.',
    ja: '1 日の中の気象観測値を、記載の日付ごとに平均しました。',
  },
  'gradient-unit-unknown': (software: string) => ({
    en: `The gradients of ${software} were left out: their unit is not established.`,
    ja: `${software} の勾配は単位が確定していないため、除外しました。`,
  }),
  'constant-pressure': {
    en: 'A GAMIT file has one pressure throughout, so probably a model’s. Each hPa by which it is off moves PWV by 0.35 mm.',
    ja: 'GAMIT のファイルの気圧が一定で、モデル値と思われます。1 hPa の誤差で可降水量は 0.35 mm ずれます。',
  },
  'barometer-height': {
    en: 'A RINEX file’s pressure is taken as that at the antenna. Each metre between barometer and antenna moves PWV by 0.04 mm.',
    ja: 'RINEX の気圧はアンテナ位置の値として扱います。気圧計との高低差 1 m で可降水量は 0.04 mm ずれます。',
  },
  'header-only': { en: 'The table has a header but no rows.', ja: '見出しだけで、データの行がない表です。' },
  'skipped-sheet': (sheet: string) => ({
    en: `The sheet ${sheet} holds no known table, and was skipped.`,
    ja: `シート ${sheet} には対応する表がなく、スキップしました。`,
  }),
  'guessed-encoding': (encoding: string, sample: string) => ({
    en: `The text is not Unicode, and was read as ${encoding}${sample && `, as in ${sample}`}. If names come out garbled, save the file as UTF-8.`,
    ja: `Unicode ではないため、${encoding}${sample && `（例：${sample}）`} として読みました。文字化けする場合は UTF-8 で保存してください。`,
  }),
  'odd-gradient-model': (model: number, name: string) => ({
    en: `Gradient model ${model} (${name}) is neither tan z nor Chen-Herring: its gradients differ in meaning from those that the analyses assume.`,
    ja: `勾配モデル ${model}（${name}）は tan z でも Chen-Herring でもなく、解析が前提とする勾配とは意味が異なります。`,
  }),
  'ngl-columns-swapped': {
    en: 'NGL’s east and north gradient columns were swapped, as NGL advised in 2020. --keep-ngl-gradients takes them as headed.',
    ja: 'NGL の 2020 年の告知に従い、勾配の東西成分と南北成分を入れ替えました。--keep-ngl-gradients を付けると見出しのとおりに読みます。',
  },
  'made-anomalies': (index: string, firstYear: number, lastYear: number) => ({
    en: `The values of ${index} are temperatures. They were turned into anomalies from the monthly means of ${firstYear} to ${lastYear}.`,
    ja: `${index} の値は水温のため、${firstYear}〜${lastYear} 年の月別平均からの偏差に直しました。`,
  }),

  // Where files disagree
  overruled: (what: Text, count: number) => ({
    en: `${what.en}: ${count} differ from ones already stored, which were kept. Import again with --replace to take the new ones.`,
    ja: `${what.ja}：${count} 件が保存済みの値と異なり、保存済みの値を残しました。新しい値を使うには、置き換えを指定して取り込み直してください。`,
  }),
  superseded: (what: Text, count: number) => ({
    en: `${what.en}: ${count} that were already stored were changed.`,
    ja: `${what.ja}：保存済みの ${count} 件を変更しました。`,
  }),
  'epochs-of-delays': { en: 'Epochs', ja: 'エポック' },
  'stray-dates': (from: string, to: string) => ({
    en: `Observations ${from === to ? `on ${from}` : `from ${from} to ${to}`} lie years from the rest, and stretch the period of the maps. If the year is mistyped, remove them on the data page, or with "datasets trim".`,
    ja: `${from === to ? from : `${from}〜${to}`} の観測値は他のデータから数年以上離れており、地図の対象期間を広げます。年の誤りであれば、データのページか datasets trim で削除してください。`,
  }),
  trimmed: (station: string | null, epochs: number, days: number, weather: number) => ({
    en: `${epochs} epochs, ${days} daily delays and ${weather} weather values of ${station ?? 'all stations'}`,
    ja: `${station ?? '全観測点'} のエポック ${epochs} 件、日平均の遅延量 ${days} 件、気象値 ${weather} 件`,
  }),
  'lists-disagree': (id: string, used: string, other: string, km: number, mistake: Text | null) => ({
    en: `Station ${id}: the position that is used, from ${used}, is ${km} km from the one in ${other}.${mistake ? ` ${mistake.en}` : ''}`,
    ja: `観測点 ${id}：使用する位置（${used}）は ${other} の位置から ${km} km 離れています。${mistake?.ja ?? ''}`,
  }),
  'station-positions': { en: 'Station positions', ja: '観測点の位置' },
  'index-values': { en: 'Index values', ja: '指数の値' },
  'daily-delays': { en: 'Daily delays', ja: '日平均の遅延量' },
  'weather-values': { en: 'Weather values', ja: '気象の値' },
  'two-positions': (id: string, lat: number, lon: number) => ({
    en: `Station ${id} has two positions: ${lat}, ${lon} is used.`,
    ja: `観測点 ${id} の位置が 2 つあります。${lat}, ${lon} を使います。`,
  }),
  'two-index-sources': (index: string) => ({
    en: `The index "${index}" comes from more than one source. They are not spliced: the one that runs latest is used. ${TO_CHOOSE.en}`,
    ja: `指数 ${index} の提供元が複数あります。つなぎ合わせず、最新の月まであるものを使います。${TO_CHOOSE.ja}`,
  }),
  'two-geoids': (kept: string, lost: string) => ({
    en: `A dataset has one geoid grid: ${kept} is used, not ${lost}. ${TO_CHOOSE.en}`,
    ja: `ジオイドはデータセットに 1 つです。${lost} ではなく ${kept} を使います。${TO_CHOOSE.ja}`,
  }),

  // How it ended
  'nearly-all-skipped': (skipped: number, read: number) => ({
    en: `Nearly all files were skipped: ${skipped}, against ${read} read. Import one of them alone to see what it needs.`,
    ja: `ほとんどのファイルをスキップしました（スキップ ${skipped} 件、読み込み ${read} 件）。1 件だけ取り込むと、必要な対処がわかります。`,
  }),
  'import-cancelled': {
    en: 'The import was cancelled. The files that it stored are whole; importing the same files again adds the rest.',
    ja: '取り込みは中止されました。保存済みのファイルは完全です。同じファイルをもう一度取り込むと、残りが追加されます。',
  },
} satisfies Catalogue;
