import { z } from 'zod';
import { type Arrow, type ArrowSummary, lengthMm, roundArrow, summariseArrows } from '@/lib/atmosphere/gradient-arrow';
import { UserError } from '@/lib/messages/errors';
import { message } from '@/lib/messages/message';
import type { Network, Station } from '@/lib/network/network';
import { resolveWindow } from '@/lib/network/window';
import { boxTest } from '@/lib/numeric/box';
import { round } from '@/lib/numeric/statistics';
import { defineAnalysis, type MapStation, type Outcome, withoutRecord } from '../core/analysis';
import { mapParams, param } from '../core/parameters';
import { gravityAt, type GravityField } from './gravity-gradient';

const schema = z.object({
  from: param.from,
  to: param.to,
  season: param.season,
  geoidModel: param.geoidModel,
  ...mapParams,
});

export interface GeoidStation extends MapStation, Arrow {
  geoidHeightM: number;
  model: string;
  /** The mean ZTD that scales the slope. */
  ztdMm: number;
  nominalZtd: boolean;
  oneSided: boolean;
}

export interface GeoidOutcome extends Outcome {
  params: z.output<typeof schema>;
  stations: GeoidStation[];
  summary: ArrowSummary &
    Pick<GravityField, 'model' | 'models'> & {
      /** The imported grid's name, whether or not it was used. */
      importedModel: string | null;
      hasGradients: boolean;
      largest: Arrow & { id: string };
    };
}

/** Every GNSS station that has a position: the geoid needs no delays. */
export function placedStations(network: Network): Station[] {
  const stations = [...network.stations, ...network.idleStations];
  if (stations.length > 0) return stations.sort((a, b) => (a.id < b.id ? -1 : 1));
  throw new UserError('missing-stations', message('needs-gnss-stations'));
}

export const geoid = defineAnalysis({
  description: "the geoid's height at each station, and the false gradient that its tilt gives",
  params: schema,
  lane: 'map',
  run(network, params): GeoidOutcome {
    const placed = placedStations(network).filter(boxTest(params.box));
    if (placed.length === 0) throw new UserError('missing-stations', message('empty-box'));
    const { byStation, model, models, warnings } = gravityAt(network, placed, params);
    const stations = byStation.map(({ heightM, arrow, model, ztdMm, nominalZtd, oneSided }, i): GeoidStation => ({
      ...withoutRecord(placed[i]),
      geoidHeightM: round(heightM, 5),
      ...roundArrow(arrow),
      model,
      ztdMm: round(ztdMm, 1),
      nominalZtd,
      oneSided,
    }));
    const largest = stations.reduce((a, b) => (lengthMm(b) > lengthMm(a) ? b : a));
    const { from, to } = network.axis.dayCount > 0 ? resolveWindow(network.axis, params) : params;
    return {
      params: { ...params, from, to },
      unit: 'mm',
      stations,
      excluded: [],
      summary: {
        ...summariseArrows(stations),
        model,
        models,
        importedModel: network.geoid()?.model ?? null,
        hasGradients: network.has('northMm'),
        largest: { id: largest.id, ...roundArrow(largest) },
      },
      warnings,
    };
  },
});
