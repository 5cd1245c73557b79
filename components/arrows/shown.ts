import type { ChartSpec } from '@/components/charts/spec';
import type { ColorScale } from '@/components/figure/color-scale';
import type { Words } from '@/components/language/words';
import type { MapSpec } from '@/components/map/spec';
import type { Fact } from '@/components/view/Facts';

/** What one view of the gradient or the geoid page makes of its results. */
export interface Shown {
  map: MapSpec;
  finding: Words | null;
  facts: Fact[];
  chart?: ChartSpec;
  /** For the control of the colour range. */
  scale?: ColorScale | null;
}
