import { zhdMmPerHpa } from '@/lib/atmosphere/delay';
import { UserError } from '@/lib/common/errors';
import type { Text } from '@/lib/common/text';
import type { Network, Station } from '@/lib/network/network';
import type { Plane } from '@/lib/numeric/plane';
import { type Candidates, selectStations } from '../selection/coverage';
import { variableField } from '../vapour/field';
import { type Arrow, NO_ARROW } from './arrow';
import { localPlanes, localWetPlanes, type Sample, seaLevelZwdMm } from './local-slope';
import type { GradientParams } from './params';
import { periodMeans } from './period-means';

/** Mean values at stations, and the gradient that their slope gives at any place. */
export interface AirPart<Own> {
  samples: Sample[];
  warnings: Text[];
  at(place: Station): Own & { arrow: Arrow };
}

export type AirParams = GradientParams & { scaleHeightKm: number };

/** Null where the dataset cannot give the variable. */
function fieldIfAny(network: Network, request: Parameters<typeof variableField>[1]): Candidates | null {
  try {
    return variableField(network, request);
  } catch (error) {
    if (error instanceof UserError && error.code.startsWith('missing-')) return null;
    throw error;
  }
}

function meansOf(network: Network, name: string, field: Candidates, params: AirParams): Omit<AirPart<object>, 'at'> {
  const { from, to, season, method, steps, minCoverage } = params;
  // The scale height is not in the key: moving it costs only the local fits.
  return network.memo(`period-means:${[name, from, to, season, method, steps, minCoverage]}`, () => {
    const selection = selectStations(field, params);
    return { samples: periodMeans(field, selection, season), warnings: selection.warnings };
  });
}

const arrowOf = (plane: Plane | null, factor: number): Arrow =>
  plane ? { northMm: factor * plane.north, eastMm: factor * plane.east } : NO_ARROW;

/** h · ∇ZHD, from the mean sea-level pressure of the weather stations. */
export function dryPart(network: Network, params: AirParams): AirPart<object> | null {
  const { method, steps, scaleHeightKm } = params;
  const field = fieldIfAny(network, { variable: 'pressure', method, steps, sites: 'weather', level: 'sea' });
  if (!field) return null;
  const means = meansOf(network, 'pressure', field, params);
  const planeAt = localPlanes(means.samples);
  return {
    ...means,
    at: (place) => ({ arrow: arrowOf(planeAt(place), scaleHeightKm * zhdMmPerHpa(place.lat, 0, method)) }),
  };
}

/** h · ∇ZWD along the level of the place, from the mean ZWD of the GNSS stations. */
export function wetPart(network: Network, params: AirParams): AirPart<{ zwdMm: number; seaLevelZwdMm: number }> | null {
  const { method, steps, scaleHeightKm } = params;
  const field = fieldIfAny(network, { variable: 'zwd', method, steps, sites: 'gnss' });
  if (!field) return null;
  const means = meansOf(network, 'zwd', field, params);
  const planeAt = localWetPlanes(means.samples);
  const own = new Map(means.samples.map(({ station, value }) => [station.id, value]));
  return {
    ...means,
    at(place) {
      const plane = planeAt(place);
      const zwdMm = own.get(place.id) ?? NaN;
      return { arrow: arrowOf(plane, scaleHeightKm), zwdMm, seaLevelZwdMm: seaLevelZwdMm(zwdMm, place, plane) };
    },
  };
}
