import type { StationHeading } from '@/lib/analysis/core/analysis';
import { range, tickStep } from 'd3-array';
import type { ColorScale } from '../figure/color-scale';
import type { LegendItem } from '../figure/figure';
import { INK } from '../figure/theme';
import { contourLines } from './contours';
import type { Mark, Place } from './scene';
import { marksAt } from './scene';
import type { MapSpec } from './spec';
import { fieldsOf, isField } from './station-dots';
import type { Surface } from './surface';
import { surfaceOf } from './surface';
import { WORLD } from './viewport';

type Dots = Extract<Mark, { kind: 'dots' }> & { scale: ColorScale };

const CONTOUR = 'rgba(28, 37, 41, 0.45)';
const CONTOUR_COUNT = 8;
const [HALO, HALO_PX] = ['rgba(255, 255, 255, 0.7)', 2.6];
const SHADES = 128;
const STIPPLE_PX = 6;

function stipple({ grid, significant }: Surface, stride: number): Mark {
  const places: Place[] = [];
  for (let row = 0; row < grid.rowCount; row += stride) {
    for (let column = (row / stride) % 2 ? stride >> 1 : 0; column < grid.columnCount; column += stride) {
      if (significant[row * grid.columnCount + column])
        places.push({ lon: grid.westLon + column * grid.lonStep, lat: grid.southLat + row * grid.latStep });
    }
  }
  return { kind: 'specks', places, color: INK };
}

interface Drawn {
  reachKm: number;
  interval: number;
  marksAt(zoom: number): Mark[];
}

function draw(field: Dots): Drawn {
  const { dots, scale } = field;
  const surface = surfaceOf(
    dots.map(({ lon, lat, value, hollow }) => ({ lon, lat, value: value!, significant: hollow === false })),
  );
  const { grid, reachKm } = surface;
  const [low, high] = scale.range;
  const interval = tickStep(low, high, CONTOUR_COUNT);
  const levels = range(Math.ceil(low / interval), high / interval + 1e-9).map((i) => i * interval);
  // Each distinct value costs a lookup of its colour.
  const shade = (high - low) / SHADES;
  const shaded = { ...grid, values: grid.values.map((value) => shade * Math.round(value / shade)) };
  const under: Mark[] = [
    { kind: 'grid', grid: shaded, color: scale.color },
    { kind: 'lines', paths: contourLines(grid, levels).flatMap(({ paths }) => paths), color: CONTOUR, widthPx: 0.5 },
  ];
  const over = { ...field, onSurface: true };
  const stipples = new Map<number, Mark>();
  return {
    reachKm,
    interval,
    marksAt(zoom) {
      const stride = Math.max(1, Math.round(STIPPLE_PX / ((grid.lonStep * WORLD * 2 ** zoom) / 360)));
      if (!stipples.has(stride)) stipples.set(stride, stipple(surface, stride));
      return [...under, stipples.get(stride)!, over];
    },
  };
}

const drawings = new WeakMap<object, Drawn>();

function drawnOf(field: Dots): Drawn {
  if (!drawings.has(field.dots)) drawings.set(field.dots, draw(field));
  return drawings.get(field.dots)!;
}

const halos = new WeakMap<Mark, Mark>();

/** A black arrow would be lost on the darkest colours. */
function haloOf(mark: Extract<Mark, { kind: 'arrows' }>): Mark {
  if (!halos.has(mark))
    halos.set(mark, { ...mark, widthPx: HALO_PX, arrows: mark.arrows.map((arrow) => ({ ...arrow, color: HALO })) });
  return halos.get(mark)!;
}

/** Lays a smooth surface under each set of coloured dots, and says how it was made. */
export function withSurface<Station extends StationHeading>(spec: MapSpec<Station>): MapSpec<Station> {
  const fields = fieldsOf(spec).filter(isField);
  if (fields.length === 0) return spec;
  const { interval } = drawnOf(fields[0]);
  const reachKm = Math.max(...fields.map((field) => drawnOf(field).reachKm));
  const isTested = fields.some(({ dots }) => dots.some(({ hollow }) => hollow !== undefined));
  const keys: LegendItem[] = [
    { kind: 'line', label: { en: `Contours every ${interval}`, ja: `等値線（${interval} ごと）` }, color: CONTOUR },
    ...(isTested
      ? [{ kind: 'stipple' as const, label: { en: 'Most stations significant', ja: '周囲の多くが有意' }, color: INK }]
      : []),
  ];
  const note = {
    en: `The surface is smoothed from the stations, takes no account of terrain, and ends ${reachKm} km from the nearest one.`,
    ja: `面は観測点の値を平滑化したもので、地形は考慮していません。最寄りの観測点から ${reachKm} km までを描いています。`,
  };
  return {
    ...spec,
    legend: [...spec.legend, ...keys],
    notes: [...(spec.notes ?? []), note],
    panes: spec.panes.map(({ label, scene }) => ({
      label,
      scene: (scale) =>
        marksAt(scene, scale).flatMap((mark) =>
          isField(mark) ? drawnOf(mark).marksAt(scale.zoom) : mark.kind === 'arrows' ? [haloOf(mark), mark] : mark,
        ),
    })),
  };
}
