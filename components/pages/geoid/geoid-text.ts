import type { Text } from '@/lib/messages/text';

export const GEOID_METHOD: Text[] = [
  {
    en: 'The atmosphere lies along the geoid, but GNSS software measures elevation from the ellipsoid. The tilt between them is a permanent false gradient, the gravity gradient: mean ZTD · ∇N, where N is the geoid height. It points uphill on the geoid. Corrected is observed minus this.',
    ja: '大気はジオイドに沿って成層していますが、GNSS の解析では仰角を楕円体から測ります。両者の傾きの差は恒常的な見かけの勾配（重力大気遅延勾配）となり、平均 ZTD · ∇N（N はジオイド高）で表されます。向きはジオイドが高くなる方向で、観測値からこれを引いたものが補正後の勾配です。',
  },
  {
    en: 'N is bilinear in the model’s grid. Its slope is the central difference at ±1 km, or ±1 cell on a grid coarser than 5′, and one-sided where the grid’s data end. Outside an imported grid, EGM96 is used; its 15′ cells miss local slopes, so import a national model where there is one.',
    ja: 'N はモデルの格子を双線形補間して求めます。傾きは ±1 km（5′ より粗い格子では ±1 格子）の中心差分で、データの端では片側差分です。取り込んだ格子の範囲外では EGM96 を使います。EGM96 は 15′ 格子で局所的な傾きを表せないため、国のジオイドモデルがあれば取り込んでください。',
  },
  {
    en: 'Roughness is the rms difference between a station’s arrow and the mean arrow of its six nearest neighbours within 150 km. Observed per predicted tilt is the regression slope of those differences on the gravity gradient’s.',
    ja: '粗さは、各観測点の矢印と、150 km 以内の最寄り 6 点の平均との差の RMS です。「予測に対する観測の比」は、その差を重力大気遅延勾配の差に回帰した傾きです。',
  },
];
