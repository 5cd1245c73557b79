import type { Text } from '@/lib/common/text';
import type { Provenance } from '@/lib/formats/records';
import { median } from '@/lib/numeric/statistics';
import { type Arrow, lengthMm, meanArrow } from './arrow';

const MODEL_NAMES: Record<number, string> = { 1: 'tilting', 2: 'linear' };
const COMPARABLE_MODELS = [0, 3, 4];
const MID_LATITUDES = [23.5, 66.5];
/** A shorter mean has no direction worth a warning. */
const SHORTEST_MEAN_MM = 0.05;

/** What the imported files said about their gradients. */
export function provenanceWarnings(provenance: readonly Provenance[]): Text[] {
  const models = new Set(provenance.flatMap(({ gradientModel }) => gradientModel ?? []));
  const warnings = [...models]
    .filter((model) => !COMPARABLE_MODELS.includes(model))
    .map((model): Text => {
      const name = model in MODEL_NAMES ? `${model} (${MODEL_NAMES[model]})` : model;
      return {
        en: `Some files use Bernese gradient model ${name}. Its values differ in meaning from those of tan z and Chen-Herring.`,
        ja: `Bernese の勾配モデル ${name} のファイルがあります。tan z や Chen-Herring の値とは意味が異なります。`,
      };
    });
  if (provenance.some(({ wetGradients }) => wetGradients)) {
    warnings.push({
      en: 'Some files give the gradient of the wet delay alone, which may lack the dry part.',
      ja: '湿潤遅延のみの勾配を収めたファイルがあります。乾燥成分を含まない可能性があります。',
    });
  }
  if (provenance.some(({ nglGradientsSwapped }) => nglGradientsSwapped)) {
    warnings.push({
      en: "NGL's north and east columns were exchanged on import, as NGL has reported them to be swapped.",
      ja: 'NGL が列の入れ違いを報告しているため、取り込み時に南北成分と東西成分を入れ替えています。',
    });
  }
  return warnings;
}

/** The delay grows toward the equator, so a mean that points over 45° away from it hints at exchanged columns. */
export function directionWarnings(
  arrows: readonly (Arrow & { lat: number })[],
  provenance: readonly Provenance[],
): Text[] {
  const latitude = median(arrows.map(({ lat }) => Math.abs(lat)));
  if (!(latitude >= MID_LATITUDES[0] && latitude <= MID_LATITUDES[1])) return [];
  const poleward = meanArrow(arrows.map(({ lat, northMm, eastMm }) => ({ northMm: northMm * Math.sign(lat), eastMm })));
  if (lengthMm(poleward) < SHORTEST_MEAN_MM || -poleward.northMm >= Math.abs(poleward.eastMm)) return [];
  const fromNgl = provenance.some(({ nglGradientsSwapped }) => nglGradientsSwapped !== undefined);
  const [en, ja] = fromNgl
    ? [
        ' Compare imports with and without --keep-ngl-gradients.',
        '--keep-ngl-gradients の有無で取り込み結果を比べてください。',
      ]
    : ['', ''];
  return [
    {
      en: `The mean gradient does not point to the equator, as it usually does at mid-latitudes. A short window or a coast can cause this; so can exchanged north and east columns.${en}`,
      ja: `平均勾配が、中緯度で通常みられる赤道向きになっていません。短い期間や海岸の影響のほか、南北・東西成分の取り違えも考えられます。${ja}`,
    },
  ];
}
