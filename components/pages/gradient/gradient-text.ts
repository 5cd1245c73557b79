import type { Text } from '@/lib/messages/text';

export const MEAN_METHOD: Text[] = [
  {
    en: 'A gradient points to where the delay is larger. Each arrow is the plain mean of a station’s daily gradients over the season’s days in the window. One month of data is enough.',
    ja: '大気遅延勾配は遅延の大きい方向を指します。矢印は、期間内でその季節に当たる日の日平均勾配を単純平均したものです。1 か月分のデータでも描けます。',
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
    en: 'The dry part is h · ∇ZHD, from a plane through the mean sea-level pressure of the weather stations around it (16 to 100, reaching 120 km or more). With h = 6.8 km, 5 hPa in 500 km gives 0.155 mm.',
    ja: '乾燥成分は h · ∇ZHD で、周囲の気象観測点（16〜100 点、半径 120 km 以上）の平均海面気圧に当てはめた平面から求めます。h = 6.8 km のとき、500 km あたり 5 hPa の気圧差は 0.155 mm に当たります。',
  },
  {
    en: 'The wet part is h · ∇ZWD, from a plane through the mean ZWD of the GNSS stations around it, each carried to the station’s own height at a locally fitted rate. A station with gaps is adjusted to the whole window through a neighbour.',
    ja: '湿潤成分は h · ∇ZWD で、周囲の GNSS 観測点の平均 ZWD を、局所的に推定した減衰率でその観測点の高さに換算し、平面を当てはめて求めます。欠測のある観測点は、近傍点を使って期間全体の値に補正します。',
  },
  {
    en: 'The geoid part is the mean ZTD times the geoid’s slope. What is unexplained is the observed arrow minus all three, whichever are switched on.',
    ja: 'ジオイド成分は、平均天頂大気遅延にジオイドの傾きを掛けたものです。残差は、表示の有無にかかわらず、観測値から 3 成分すべてを引いた値です。',
  },
];

export const HEIGHT_METHOD: Text[] = [
  {
    en: 'The scale height h links a station’s gradient G to the slope of the zenith delay: G = h · ∇ZTD. Three neighbours that enclose the station, about 50 km away where the network allows, give a plane for each day, and h is sd(G) / sd(∇ZTD), for north and east apart.',
    ja: 'スケールハイト h は、勾配 G と天頂大気遅延の傾きを G = h · ∇ZTD で結びます。観測点を囲む 3 点（可能なら約 50 km 離れた点）で日ごとに平面を求め、北成分と東成分それぞれについて h = sd(G) / sd(∇ZTD) とします。',
  },
  {
    en: 'The standard method first takes off the part of the slope that comes from the corners’ different heights. Noise in ZTD lowers h and noise in G raises it, so read h together with the correlation r. A station on the network’s edge has no triangle.',
    ja: '標準手法では、3 点の標高差に由来する傾きをあらかじめ除きます。ZTD のノイズは h を小さく、G のノイズは h を大きくするため、相関係数 r とあわせて見てください。観測網の縁にある観測点では三角形を作れません。',
  },
];
