import { isoDate } from '@/lib/numeric/days';
import { offeredVariables } from '@/lib/variables/offered-variables';
import { heldReferences } from '@/lib/variables/references';
import type { Variable } from '@/lib/variables/variables';
import { z } from 'zod';
import { MODEL_SPAN_DAYS } from '../../numeric/days';
import { defineAnalysis, type Outcome } from '../core/analysis';

export interface Contents {
  /** Those that the dataset has the inputs for, the most telling first. */
  variables: Variable[];
  /** The span of the delays, or failing those of the weather. */
  from: string | null;
  to: string | null;
  hasDelays: boolean;
  hasWeatherStations: boolean;
  /** What `compare` can use, the default first. */
  references: string[];
  /** The map that the dataset opens on: snapshots, where its delays are too short for a trend. */
  firstView: 'trend' | 'snapshot';
}

export interface ContentsOutcome extends Outcome {
  summary: Contents;
}

export const contents = defineAnalysis({
  description: 'the variables and dates that the dataset can give, without reading a series',
  params: z.object({}),
  lane: 'catalog',
  run(network, params): ContentsOutcome {
    const hasDelays = network.stations.length > 0;
    const hasWeatherStations = network.weatherStations.length > 0;

    const { firstDay, dayCount } = hasDelays ? network.axis : network.weatherAxis;
    const [from, to] = dayCount > 0 ? [isoDate(firstDay), isoDate(firstDay + dayCount - 1)] : [null, null];
    const summary: Contents = {
      variables: offeredVariables(network),
      from,
      to,
      hasDelays,
      hasWeatherStations,
      references: heldReferences(network),
      firstView: hasDelays && dayCount < MODEL_SPAN_DAYS ? 'snapshot' : 'trend',
    };
    return { params, unit: '', stations: [], excluded: [], summary, warnings: [] };
  },
  table: ({ summary }) => [
    ['variable', 'from', 'to'],
    ...summary.variables.map((name) => [name, summary.from, summary.to]),
  ],
});
