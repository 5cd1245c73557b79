import type { Text } from '@/lib/messages/text';

export const MEAN_METHOD: Text[] = [
  {
    en: 'A gradient points to where the delay is larger. Each arrow is the mean of a station’s daily gradients over the season’s days in the window, with every calendar month counting alike. One month of data is enough.',
    ja: '大気遅延勾配は遅延の大きい方向を指します。矢印は、期間内でその季節に当たる日の日平均勾配を、各月を等しい重みで平均したものです。1 か月分のデータでも描けます。',
  },
  {
    en: 'Errors allow for correlated days: they are those of AR(1) noise, or come from the scatter between years where that is larger. An arrow is pale unless it differs from zero at a false discovery rate of 0.05 over the network.',
    ja: '誤差は日々の相関を考慮し、AR(1) ノイズによる値と年ごとのばらつきによる値の大きい方をとります。観測網全体の偽発見率 0.05 でゼロと区別できない矢印は薄い色で示します。',
  },
  {
    en: 'The standard method removes steps at documented equipment events, sized from differences between neighbours, and levels the series to the latest antenna. The classic method leaves them in.',
    ja: '標準手法では、記録のある機器変更に伴うステップを近傍点との差から推定し、最新のアンテナの水準にそろえます。従来法ではステップを補正しません。',
  },
];

export const BUDGET_METHOD: Text[] = [
  {
    en: 'Each part is the slope of a delay times the height of its centre. The dry part is 7.3 km · ∇ZHD, from a plane through the mean sea-level pressure of the weather stations around (16 to 100, reaching 120 km or more).',
    ja: '各成分は、遅延の水平傾度にその重心の高さを掛けたものです。乾燥成分は 7.3 km · ∇ZHD で、周囲の気象観測点（16〜100 点、半径 120 km 以上）の平均海面気圧に当てはめた平面から求めます。',
  },
  {
    en: 'Warm air stands taller, which gives a gradient even under level pressure. This thermal part takes the column’s mean temperature to slope by a share of that at sea level. The share of 0.7 and vapour’s height of 2.2 km are typical of middle latitudes, not measured. The thesis has no thermal part, and one height of 6.8 km for dry air and vapour.',
    ja: '暖かい空気は厚くなるため、気圧が一様でも勾配が生じます（温度成分）。気柱の平均気温の傾度は、海面気温の傾度に寄与率を掛けたものとします。寄与率 0.7 と水蒸気の高さ 2.2 km は中緯度の代表値で、実測値ではありません。論文の方法には温度成分がなく、乾燥空気と水蒸気に共通の 6.8 km を使います。',
  },
  {
    en: 'The wet part is vapour’s height times ∇ZWD, from a plane through the mean ZWD of the GNSS stations around it, each carried to the station’s own height at a locally fitted rate. A station with gaps is adjusted to the whole window through a neighbour.',
    ja: '湿潤成分は水蒸気の高さと ∇ZWD の積 で、周囲の GNSS 観測点の平均 ZWD を、局所的に推定した減衰率でその観測点の高さに換算し、平面を当てはめて求めます。欠測のある観測点は、近傍点を使って期間全体の値に補正します。',
  },
  {
    en: 'The geoid part is the mean ZTD times the geoid’s slope. What is unexplained is the observed arrow minus all the parts, whichever are switched on.',
    ja: 'ジオイド成分は、平均天頂大気遅延にジオイドの傾きを掛けたものです。残差は、表示の有無にかかわらず、観測値からすべての成分を引いた値です。',
  },
];

export const HEIGHT_METHOD: Text[] = [
  {
    en: 'The scale height h links a station’s gradient G to the slope of the zenith delay: G = h · ∇ZTD. Three neighbours that enclose the station, about 50 km away where the network allows, give a plane for each day, for north and east apart. The standard method regresses G on the slope, and takes the slope’s own noise out with a second triangle. The thesis’s sd(G) / sd(∇ZTD), in the classic method, grows with the noise in G.',
    ja: 'スケールハイト h は、勾配 G と天頂大気遅延の傾きを G = h · ∇ZTD で結びます。観測点を囲む 3 点（可能なら約 50 km 離れた点）で日ごとに平面を求め、北成分と東成分それぞれについて、標準手法では G を傾きに回帰し、傾きのノイズの影響は別の 3 点を使って除きます。従来法（論文）の sd(G) / sd(∇ZTD) は、G のノイズで過大になります。',
  },
  {
    en: 'The standard method first takes off the part of the slope that comes from the corners’ different heights. The bounds put all the noise in G, and all of it in the slope. A station on the network’s edge has no triangle.',
    ja: '標準手法では、3 点の標高差に由来する傾きをあらかじめ除きます。下限と上限は、ノイズがすべて G にあるとした値と、すべて傾きにあるとした値です。観測網の縁にある観測点では三角形を作れません。',
  },
];
