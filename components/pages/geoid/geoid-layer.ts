import { type ColorScale, type Range, sequentialScale } from '@/components/ui/figure/color-scale';
import type { LegendItem } from '@/components/ui/figure/figure';
import { dotted } from '@/components/ui/language/language';
import { fixed } from '@/components/ui/language/numbers';
import { contourLines } from '@/components/ui/map/contours';
import type { Grid, Label, Mark } from '@/components/ui/map/scene';
import type { ResultOf } from '@/lib/analysis/registry';
import { extent, range, tickStep } from 'd3-array';
import { rgb } from 'd3-color';

export const GEOID_LAYERS = ['both', 'shading', 'contours', 'none'] as const;
export type GeoidLayerChoice = (typeof GEOID_LAYERS)[number];

const CONTOUR_COLOR = '#a58fc4';
const LABEL_COLOR = '#6b5490';
const CONTOUR_COUNT = 20;
/** The share of white in the shading, so that arrows stay legible on it. */
const PALENESS = 0.6;
/** In points of a path. */
const LABEL_EVERY = 120;
const SHORTEST_LABELLED = 24;

export interface GeoidLayer {
  marks: Mark[];
  legend: LegendItem[];
  scale: ColorScale | null;
}

function paled(scale: ColorScale): ColorScale {
  const color = (value: number): string => {
    const { r, g, b } = rgb(scale.color(value));
    const mix = (channel: number): number => channel + PALENESS * (255 - channel);
    return rgb(mix(r), mix(g), mix(b)).formatHex();
  };
  return { ...scale, color };
}

function contourMarks(grid: Grid, heightsM: number[]): { marks: Mark[]; stepM: number } {
  const [low = 0, high = 0] = extent(heightsM);
  const stepM = tickStep(low, Math.max(high, low + 1), CONTOUR_COUNT);
  const steps = range(Math.ceil(low / stepM), Math.floor(high / stepM) + 1);
  const lines = contourLines(
    grid,
    steps.map((step) => step * stepM),
  );
  const labels = lines
    .filter((_, i) => steps[i] % 2 === 0)
    .flatMap(({ level, paths }) =>
      paths
        .filter((path) => path.length >= SHORTEST_LABELLED)
        .flatMap((path) => path.filter((_, i) => i % LABEL_EVERY === Math.min(path.length, LABEL_EVERY) >> 1))
        .map(([lon, lat]): Label => ({ lon, lat, text: fixed(level, stepM < 0.5 ? 1 : 0) })),
    );
  return {
    stepM,
    marks: [
      { kind: 'lines', paths: lines.flatMap(({ paths }) => paths), color: CONTOUR_COLOR, widthPx: 0.6 },
      { kind: 'labels', labels, color: LABEL_COLOR },
    ],
  };
}

/** The geoid under a map's arrows. Its legend names the model. */
export function geoidLayer(
  result: ResultOf<'geoid-grid'> | null,
  choice: GeoidLayerChoice,
  chosen: Range | null,
): GeoidLayer {
  const layer: GeoidLayer = { marks: [], legend: [], scale: null };
  if (!result || choice === 'none') return layer;
  const { model } = result.summary;
  const grid = { ...result.grid, values: result.grid.heightsM };
  const heightsM = grid.values.filter((value) => value !== null);
  if (choice !== 'contours') {
    const scale = (layer.scale = paled(sequentialScale(heightsM, 'plain', chosen)));
    layer.marks.push({ kind: 'grid', grid, color: scale.color, opacity: 1 });
    layer.legend.push({
      kind: 'ramp',
      label: { en: `Geoid height, ${model} (m)`, ja: `ジオイド高 ${model}（m）` },
      scale,
    });
  }
  if (choice !== 'shading') {
    const { marks, stepM } = contourMarks(grid, heightsM);
    layer.marks.push(...marks);
    layer.legend.push({
      kind: 'line',
      color: CONTOUR_COLOR,
      label: dotted(choice === 'contours' && model, { en: `Contours every ${stepM} m`, ja: `等値線 ${stepM} m 間隔` }),
    });
  }
  return layer;
}
