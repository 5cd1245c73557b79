import type { Catalogue } from './text';

/** What is said of a reanalysis file as it is read. */
export const GRIDS = {
  'damaged-netcdf': {
    en: 'This NetCDF file is damaged or cut off. Download it again.',
    ja: 'この NetCDF ファイルは破損しているか、途中で切れています。もう一度ダウンロードしてください。',
  },
  'ask-for-netcdf': {
    en: 'If it is ERA5, ask for it again as NetCDF. Otherwise save its values as a table.',
    ja: 'ERA5 の場合は NetCDF 形式で取得し直してください。それ以外は値を表として保存してください。',
  },
  'grid-lacks-elements': (held: string, wanted: string) => ({
    en: `This NetCDF file holds ${held}, and none of ERA5’s ${wanted}.`,
    ja: `この NetCDF ファイルの内容は ${held} で、ERA5 の ${wanted} がありません。`,
  }),
  'grid-pressure-levels': {
    en: 'This file holds pressure levels (or model levels), not the ground. Ask for ERA5 “on single levels”.',
    ja: 'このファイルは気圧面（またはモデル面）のデータで、地上の値ではありません。ERA5 の「single levels」を取得してください。',
  },
  'grid-monthly': {
    en: 'This file holds monthly means, which cannot give days. Ask for hourly values or daily means.',
    ja: 'このファイルは月平均のため、日の値を求められません。毎時の値か日平均を取得してください。',
  },
  'grid-not-means': (statistic: string) => ({
    en: `This file holds the daily ${statistic.replace(/^(max|min)$/, '$1imum')}, not the mean. Ask for the daily mean.`,
    ja: `このファイルは日平均ではなく、日ごとの統計値（${statistic}）です。日平均（daily mean）を取得してください。`,
  }),
  'grid-not-regular': {
    en: 'The grid lacks a plain list of times, latitudes or longitudes.',
    ja: '格子に、時刻・緯度・経度の 1 次元の座標がそろっていません。',
  },
  'grid-time-unit': (unit: string) => ({
    en: `Its times are given as ${unit}. Expected hours, days or seconds since a date in UTC, in the usual calendar.`,
    ja: `時刻の表し方が ${unit} です。通常の暦で、UTC の日付からの時間・日・秒である必要があります。`,
  }),
  'grid-unit': (name: string, unit: string) => ({
    en: `${name} has the unit ${unit}, which is not ERA5’s.`,
    ja: `${name} の単位 ${unit} は ERA5 のものではありません。`,
  }),
  'grid-dimension': (name: string, dimension: string) => ({
    en: `${name} also runs along ${dimension}. Ask for the product type “reanalysis”, which has one value for each time and place.`,
    ja: `${name} に余分な次元 ${dimension} があります。時刻と地点ごとに値が 1 つの「reanalysis」を取得してください。`,
  }),
  'grid-chunk-too-large': {
    en: 'The file is packed in blocks too large to unpack. Save it with smaller chunks, as "nccopy -c valid_time/24" does.',
    ja: '圧縮の単位（チャンク）が大きすぎて展開できません。「nccopy -c valid_time/24」などで小さくしてください。',
  },
  'grid-impossible-value': (name: string, value: number, date: string) => ({
    en: `${name} comes to ${value}${date && ` on ${date}`}, which is impossible. The file is damaged, or has another unit than it says.`,
    ja: `${date && `${date} の `}${name} がありえない値（${value}）です。ファイルが破損しているか、単位が記載と異なります。`,
  }),
  'grid-needs-positions': {
    en: 'A grid is sampled at the dataset’s GNSS stations, and none has a position yet. Import a station list, and then this file again.',
    ja: '格子は GNSS 観測点の位置で読み取りますが、位置のわかる観測点がまだありません。観測点表を取り込んでから、このファイルを取り込み直してください。',
  },
  'grid-has-no-station': (lats: string, lons: string) => ({
    en: `No GNSS station of the dataset lies in this grid (latitude ${lats}, longitude ${lons}). Check their positions, or import them first and then this file again.`,
    ja: `この格子（緯度 ${lats}、経度 ${lons}）の中に GNSS 観測点がありません。位置を確認するか、観測点を先に取り込んでから取り込み直してください。`,
  }),
  'grid-is-empty': {
    en: 'The grid has no day with values at the stations.',
    ja: '観測点の位置に、値のある日がありません。',
  },
  'thin-grid-days': {
    en: 'days of a reanalysis that lack over a quarter of their steps',
    ja: '時刻の 4 分の 1 以上が欠けている再解析の日',
  },
  'grid-sampled': (elements: string, inside: number, all: number) => ({
    en: `ERA5 (${elements}) was sampled at ${inside} of ${all} places. For stations that come later, import it again.`,
    ja: `ERA5 の ${elements} を ${all} 地点中 ${inside} 地点で読み取りました。後から観測点を加えたときは、取り込み直してください。`,
  }),
  'grid-local-days': (utcOffsetH: number) => ({
    en: `ERA5’s days were cut at UTC${utcOffsetH > 0 ? '+' : '−'}${Math.abs(utcOffsetH)}. For PWV and comparisons they are shared out among UTC days.`,
    ja: `ERA5 の日界は UTC${utcOffsetH > 0 ? '+' : '−'}${Math.abs(utcOffsetH)} です。可降水量の計算と比較では、UTC の日に按分します。`,
  }),
  'grid-few-hours': (steps: number) => ({
    en: `ERA5’s days are means of ${steps} step(s) that do not span the day, so they keep part of the daily cycle.`,
    ja: `ERA5 の日平均は 1 日を覆わない ${steps} 時刻の平均のため、日変化の影響が残ります。`,
  }),
  'grid-preliminary': {
    en: 'ERA5’s last three months are preliminary. Import the final values later with --replace.',
    ja: 'ERA5 の直近 3 か月は速報値です。確定値は後で --replace を付けて取り込んでください。',
  },
  'reanalysis-values': { en: 'reanalysis values', ja: '再解析の値' },
} satisfies Catalogue;
