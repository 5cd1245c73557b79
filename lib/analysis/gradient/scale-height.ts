import { z } from 'zod';
import type { Exclusion } from '@/lib/messages/exclusions';
import { mean, median, type OrMissing, round, spread } from '@/lib/numeric/statistics';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import { checkpoint } from '../core/checkpoint';
import { gradientParams, type GradientParams } from '../core/parameters';
import { provenanceWarnings } from './mean-gradients';
import { type ScaleHeight, triangulation } from './triangulation';

export interface ScaleHeightStation extends StationHeading, ScaleHeight {}

export interface ScaleHeightOutcome extends Outcome {
  params: GradientParams;
  stations: ScaleHeightStation[];
  /** The four fields that stations have too are medians. The others are over both components of every station. */
  summary: Pick<ScaleHeight, 'northKm' | 'eastKm' | 'northR' | 'eastR'> & {
    stations: number;
    medianKm: OrMissing;
    meanKm: OrMissing;
    /** A standard deviation across stations, and no error of the mean. */
    spreadKm: OrMissing;
  };
}

export const scaleHeight = defineAnalysis({
  description: 'the height that turns the slope of ZTD between stations into their gradient',
  params: z.object(gradientParams),
  lane: 'map',
  run(network, params): ScaleHeightOutcome {
    const { window, at } = triangulation(network, params);
    const stations: ScaleHeightStation[] = [];
    const excluded: Exclusion[] = [];
    network.stations.forEach((station, row) => {
      checkpoint();
      const found = at(row);
      if ('height' in found) stations.push({ ...heading(station), ...found.height });
      else excluded.push({ id: station.id, ...found });
    });
    const medianOf = (key: 'northKm' | 'eastKm' | 'northR' | 'eastR'): number =>
      round(median(stations.map((station) => station[key])), 3);
    const both = stations.flatMap(({ northKm, eastKm }) => [northKm, eastKm]);
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: 'km',
      stations,
      excluded,
      summary: {
        stations: stations.length,
        northKm: medianOf('northKm'),
        eastKm: medianOf('eastKm'),
        northR: medianOf('northR'),
        eastR: medianOf('eastR'),
        medianKm: round(median(both), 3),
        meanKm: round(mean(both), 3),
        spreadKm: round(spread(both), 3),
      },
      warnings: provenanceWarnings(network.provenance),
    };
  },
});
