import type { Words } from '@/components/ui/language/language';
import type { Result } from '@/lib/analysis/core/analysis';
import type { Cell } from '@/lib/formats/plain/write-csv';
import type { Language } from '@/lib/messages/text';
import type { ColorScale } from './color-scale';

export type KeyShape = 'line' | 'dash' | 'dot' | 'ring' | 'box' | 'cross' | 'triangle' | 'flag';

export type LegendItem =
  | { kind: 'ramp'; label: Words; scale: ColorScale }
  | { kind: 'arrow'; label: Words; color: string; lengthPx: number }
  | { kind: KeyShape; label: Words; color: string };

/** The room a body gets, in layout pixels: 380 to 790 wide, whatever the resolution of the file. */
export interface BodySize {
  width: number;
  height: number;
  language: Language;
}

interface Sized {
  heightFor(width: number): number;
  /** For what the body draws besides the data, such as coastlines. */
  credit?: Words;
}

/** Gives a whole `<svg>` element that leans on no stylesheet. Such a figure also exports as SVG. */
export interface VectorBody extends Sized {
  svg(size: BodySize): string | Promise<string>;
}

/** Paints from (0, 0) on a context that is already moved and scaled. */
export interface PaintedBody extends Sized {
  paint(context: CanvasRenderingContext2D, size: BodySize): void | Promise<void>;
}

/** Where the numbers come from. Any result will do. */
export type FigureSource = Pick<Result, 'dataset' | 'simulated' | 'credits' | 'warnings' | 'warningsJa' | 'params'>;

/** All that an export needs, whatever its format and size. */
export interface Figure {
  /** The telling parts of the file name, which follow the dataset's name. */
  name: (string | number | null | undefined)[];
  title: Words;
  /** Window and method. */
  subtitle: Words;
  source: FigureSource;
  legend: LegendItem[];
  /** Small print under the figure, before the source's warnings. */
  notes?: Words[];
  body: VectorBody | PaintedBody;
  /** The figure's numbers, header first, with units in the header. */
  table(): Cell[][];
}
