/** What an import leaves out or notes, and what a download says. */
export const REPORTS = {
  // Left out
  'rows with no ZTD': 'ZTD のない行',
  'rows without a delay': '遅延量のない行',
  'rows with a ZTD outside 500 to 3,000 mm': 'ZTD が 500〜3,000 mm の範囲外の行',
  'rows with a formal error over 50 mm': '形式誤差が 50 mm を超える行',
  'days with epochs in fewer than 4 of their 8 three-hour slots':
    '3 時間ごとの 8 区間のうち、データのある区間が 4 つ未満の日',
  'daily gradients longer than 10 mm': '大きさが 10 mm を超える日平均の勾配',
  'station pressures more than 50 hPa above or 100 hPa below the standard atmosphere':
    '標準大気より 50 hPa を超えて高いか、100 hPa を超えて低い現地気圧',
  'impossible values of {}': '{0} のありえない値',
  'missing-value codes in {}': '{0} の欠測コード',
  'values that JMA marks as doubtful or incomplete': '気象庁の疑問値・資料不足値',
  'daily means with fewer than {} hours': '時別値が {0} 個未満の日平均値',
  'stations without a position': '位置のない観測点',
  'stations without a height': '高さのない観測点',
  'stations with an impossible height': '高さがありえない値の観測点',
  'stations without a thermometer': '気温を観測していない観測所',
  'earthquakes, which are no equipment changes': '地震（機器変更ではないもの）',

  // Notes
  'Ignored columns: {}.': '使用しなかった列：{0}',
  'The table has a header but no rows.': '見出しだけで、データの行がない表です。',
  'The sheet {} holds no known table, and was skipped.': 'シート {0} には対応する表がなく、スキップしました。',
  'The text is not Unicode, and was read as {}. If names come out garbled, save the file as UTF-8.':
    'Unicode ではないため、{0} として読みました。文字化けする場合は UTF-8 で保存してください。',
  '{}, as in {}': '{0}（例：{1}）',
  'Gradient model {} ({}) is neither tan z nor Chen-Herring:{}':
    '勾配モデル {0}（{1}）は tan z でも Chen-Herring でもなく、解析が前提とする勾配とは意味が異なります。',
  'NGL’s east and north gradient columns were swapped,{}':
    'NGL の 2020 年の告知に従い、勾配の東西成分と南北成分を入れ替えました。--keep-ngl-gradients を付けると見出しのとおりに読みます。',
  'The values of {} are temperatures. They were turned into anomalies from the monthly means of {} to {}.':
    '{0} の値は水温のため、{1}〜{2} 年の月別平均からの偏差に直しました。',
  '{} differ from ones already stored, which were kept.{}':
    '{0} 件が保存済みの値と異なり、保存済みの値を残しました。新しい値を使うには、置き換えを指定して取り込み直してください。',
  'Station {} has two positions: {}, {} is used.': '観測点 {0} の位置が 2 つあります。{1}, {2} を使います。',
  'The index "{}" comes from more than one source.{}':
    '指数 {0} の提供元が複数あります。つなぎ合わせず、最新の月まであるものを使います。選ぶには、置き換えを指定して取り込んでください。',
  'A dataset has one geoid grid: {} is used, not {}.{}':
    'ジオイドはデータセットに 1 つです。{1} ではなく {0} を使います。選ぶには、置き換えを指定して取り込んでください。',

  // Downloads
  'NGL, {} to {}: {} station{} ({}).{} Files: {}.{} About {} to download.':
    'NGL、{0}〜{1} 年、{2} 点（{4}）。ファイル数 {6}。ダウンロード量は約 {8} です。',
  '{}, of which {} are here already': '{0}（うち {1} は取得済み）',
  'Station-years that NGL does not have: {}.': 'NGL にデータのない観測点・年：{0} 件。',
  'No delays came for {}.': '{0} の遅延量は取得できませんでした。',
  'PDO (NOAA NCEI), NINO.3 (JMA) and AO (NOAA CPC): about 40 kB.':
    'PDO（NOAA NCEI）、NINO.3（気象庁）、AO（NOAA CPC）：約 40 kB。',
  'JMA’s table of stations: under 1 MB.': '気象庁の観測所一覧：1 MB 未満。',
  '{} asks for a pause of {} s.': '{0} の求めにより {1} 秒待ちます。',
  '{}: the server does not have it. The address may have changed.':
    '{0}：サーバーにありません。アドレスが変わった可能性があります。',
  '{}, then fetch again: finished downloads are kept.':
    '{0}、もう一度ダウンロードしてください。取得済みのファイルは残っています。',
  'Cannot reach {} ({}). Check the network': '{0} に接続できません（{1}）。ネットワークを確認して',
  '{} keeps failing. Wait': '{0} でエラーが続いています。しばらく待ってから',
};
