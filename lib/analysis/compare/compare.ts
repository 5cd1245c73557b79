import { because } from '@/lib/messages/exclusions';
import { namesOf } from '@/lib/messages/flags';
import { message } from '@/lib/messages/message';
import { locateStation } from '@/lib/network/locate-station';
import type { DayAxis, Field } from '@/lib/network/network';
import { isoDate } from '@/lib/numeric/days';
import { spansModel } from '@/lib/numeric/seasonal-sums';
import { fitLine, mean, median, type OrMissing, round, roundAll, spread } from '@/lib/numeric/statistics';
import { offeredVariables } from '@/lib/variables/offered-variables';
import { reanalysisWarnings } from '@/lib/variables/reanalysis';
import { heldReferences, referenceFinder } from '@/lib/variables/references';
import { sizeByNeighbours } from '@/lib/variables/step-sizing';
import { variableField } from '@/lib/variables/variable-field';
import { type Variable, VARIABLES } from '@/lib/variables/variables';
import { z } from 'zod';
import { defineAnalysis, type MapStation, type Outcome } from '../core/analysis';
import { fieldParams, mapParams, param, paramAs } from '../core/parameters';
import { selectStations } from '../core/selection';
import { fitTrend } from '../trend/trend-fit';
import { dayAt, type Pairs, withDays, withSondes } from './pairs';

const FEWEST_PAIRS = 5;

const schema = z.object({
  ...fieldParams,
  variable: paramAs.comparedVariable,
  minCoverage: paramAs.anyCoverage,
  reference: param.reference,
  station: paramAs.pairsStation,
  ...mapParams,
});

/** Ours minus theirs. */
export interface ComparedStation extends MapStation, Pick<Pairs, 'referenceId' | 'distanceKm' | 'basis'> {
  pairs: number;
  bias: number;
  sd: number;
  rms: number;
  r: OrMissing;
  /** The drift, from three years of pairs or more. */
  trendPerYear: OrMissing;
  sigma: OrMissing;
  /** What carrying the reference to the station's height added to its mean. */
  heightCorrectionMm: number;
  /** What still steps in the difference, in the variable's unit. Either side may be the cause. */
  steps: { date: string; size: number; sigma: number }[];
}

export interface CompareOutcome extends Outcome {
  params: z.output<typeof schema> & { from: string; to: string; reference: string; variable: Variable };
  stations: ComparedStation[];
  /** Those of `station`. */
  pairs: Pick<Pairs, 'timeS' | 'oursMm' | 'theirsMm'> | null;
  summary: {
    stations: number;
    medianBias: OrMissing;
    medianSd: OrMissing;
    medianTrendPerYear: OrMissing;
    /** Those that the dataset has. */
    references: string[];
  };
}

function within(pairs: Pairs, { firstDay, dayCount }: DayAxis): Pairs {
  const isIn = pairs.timeS.map((time) => dayAt(time) >= firstDay && dayAt(time) < firstDay + dayCount);
  const [timeS, oursMm, theirsMm] = [pairs.timeS, pairs.oursMm, pairs.theirsMm].map((all) =>
    all.filter((_, i) => isIn[i]),
  );
  return { ...pairs, timeS, oursMm, theirsMm };
}

function stepsIn(field: Field): ComparedStation['steps'] {
  const [{ steps }] = sizeByNeighbours([{ lat: 0, lon: 0 }], field, [[]], true);
  return steps.map(({ day, size, sigma }) => ({ date: isoDate(day), size: round(size, 3), sigma: round(sigma, 3) }));
}

function statisticsOf(
  pairs: Pairs,
  { firstDay, dayCount }: DayAxis,
  variable: Variable,
): Omit<ComparedStation, keyof MapStation> {
  const { referenceId, basis, timeS, oursMm, theirsMm, steps } = pairs;
  const differences = oursMm.map((mm, i) => mm - theirsMm[i]);
  const [sums, counts] = [new Float32Array(dayCount), new Float32Array(dayCount)];
  timeS.forEach((time, i) => {
    sums[dayAt(time) - firstDay] += differences[i];
    counts[dayAt(time) - firstDay]++;
  });
  const values = sums.map((sum, i) => sum / counts[i]);
  const drift = spansModel(values)
    ? fitTrend({ values, firstDay, steps }, { variable, method: 'standard', season: 'all' })?.trend
    : undefined;
  return {
    ...{ referenceId, basis, distanceKm: round(pairs.distanceKm, 1), pairs: timeS.length },
    bias: round(mean(differences), 3),
    sd: round(spread(differences), 3),
    rms: round(Math.sqrt(mean(differences.map((mm) => mm * mm))), 3),
    r: round(fitLine(theirsMm, oursMm).r, 4),
    trendPerYear: drift?.trendPerYear ?? NaN,
    sigma: drift?.sigma ?? NaN,
    heightCorrectionMm: round(mean(theirsMm) * (1 - 1 / pairs.heightFactor), 3),
    steps: stepsIn({ firstDay, dayCount, rowCount: 1, values }),
  };
}

export const compare = defineAnalysis({
  description: "our series against radiosondes, a reanalysis, the file's PWV or another dataset: bias, scatter, drift",
  params: schema,
  lane: 'map',
  run(network, asked): CompareOutcome {
    const references = heldReferences(network);
    const { reference = references[0] ?? 'any' } = asked;
    const lacksPwv = network.other && [network, network.other].some((own) => !offeredVariables(own).includes('pwv'));
    const params = { ...asked, variable: asked.variable ?? (lacksPwv ? 'ztd' : 'pwv') } as const;
    const find = referenceFinder(network, reference, params);
    const candidates = variableField(network, { ...params, sites: 'gnss' });
    const pairing =
      reference === 'sondes' ? withSondes(network, candidates, params) : withDays(network, candidates, find, reference);
    const ways = candidates.stations.map((_, row) => candidates.lacks?.[row] ?? pairing(row));
    const lacks = ways.map((way) => (typeof way === 'function' ? null : way));
    const { window, axis, rows, excluded, warnings, heading } = selectStations({ ...candidates, lacks }, params);
    const only = params.station && locateStation(network, params.station, 'gnss').row;

    const stations: ComparedStation[] = [];
    let shown: Pairs | undefined;
    for (const row of rows.filter((own) => !params.station || own === only)) {
      const pairs = within((ways[row] as () => Pairs)(), axis);
      if (pairs.timeS.length < FEWEST_PAIRS) {
        excluded.push({ id: network.stations[row].id, ...because('few-pairs', FEWEST_PAIRS) });
        continue;
      }
      stations.push({ ...heading(row), ...statisticsOf(pairs, axis, params.variable) });
      if (params.station) shown = pairs;
    }
    const byDays = reference === 'sondes' ? stations.filter(({ basis }) => basis === 'days').map(({ id }) => id) : [];
    const medianOf = (key: 'bias' | 'sd' | 'trendPerYear'): number => round(median(stations.map((own) => own[key])), 4);
    return {
      params: { ...params, reference, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].changeUnit,
      stations,
      pairs: shown
        ? { timeS: shown.timeS, oursMm: roundAll(shown.oursMm, 2), theirsMm: roundAll(shown.theirsMm, 2) }
        : null,
      excluded,
      summary: {
        stations: stations.length,
        medianBias: medianOf('bias'),
        medianSd: medianOf('sd'),
        medianTrendPerYear: medianOf('trendPerYear'),
        references,
      },
      warnings: [
        ...(byDays.length > 0 ? [message('paired-by-days', namesOf(byDays))] : []),
        ...(reference === 'file' ? [message('file-not-independent')] : []),
        ...(reference === 'reanalysis'
          ? reanalysisWarnings(
              network,
              rows.map((row) => network.stations[row]),
            )
          : []),
        ...warnings,
      ],
    };
  },
});
