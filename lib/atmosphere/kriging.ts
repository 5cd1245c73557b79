import { cholesky, solve, zeros } from '@/lib/numeric/cholesky';
import { distanceKm, type LatLon } from '@/lib/numeric/geodesy';
import { type NearestFinder, nearestFinder, type Neighbour } from '@/lib/numeric/neighbours';

const KRIGING_STATIONS = 16;
export const WEATHER_REACH_KM = 200;
/** The reporting stations are sought among this many. */
const CANDIDATES = 96;
/** Keeps the system solvable when two stations share a position. */
const NUGGET_KM = 0.001;

/** Daily values of the stations that report a quantity: `values[site * dayCount + day]`, NaN for missing. */
export interface Reports {
  sites: LatLon[];
  dayCount: number;
  values: Float32Array;
  /** By site, the days on which it starts and stops reporting, in turn. */
  changes: Int32Array[];
}

export function reportingChanges(values: Float32Array): Int32Array {
  const changes: number[] = [];
  for (let day = 0; day < values.length; day++) {
    if (Number.isNaN(values[day]) === (changes.length % 2 === 1)) changes.push(day);
  }
  return Int32Array.from(changes);
}

/**
 * Ordinary kriging with the variogram γ(h) = h. Differences from the first point are kriged, which builds in that the
 * weights sum to one and leaves a positive definite system.
 */
export function krigingWeights(toTargetKm: readonly number[], betweenKm: (a: number, b: number) => number): number[] {
  const size = toTargetKm.length - 1;
  const toFirstKm = toTargetKm.slice(1).map((_, i) => betweenKm(i + 1, 0) + NUGGET_KM);
  const matrix = zeros(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++)
      matrix[i * size + j] = toFirstKm[i] + toFirstKm[j] - betweenKm(i + 1, j + 1) - NUGGET_KM;
    matrix[i * size + i] = 2 * toFirstKm[i];
  }
  const right = toFirstKm.map((km, i) => km + toTargetKm[0] - toTargetKm[i + 1]);
  const weights = solve(cholesky(matrix, size), right);
  return [1 - weights.reduce((sum, weight) => sum + weight, 0), ...weights];
}

/** Weights and the starts of their rows, padded with zero weights to a multiple of eight. */
interface Blend {
  weights: number[];
  starts: number[];
}

// Eight rows at a time: this loop is most of the wait for a first water-vapour map.
// prettier-ignore
function blend(values: Float32Array, { weights, starts }: Blend, from: number, to: number, into: Float32Array): void {
  into.fill(0, from, to);
  for (let k = 0; k < weights.length; k += 8) {
    const w0 = weights[k], w1 = weights[k + 1], w2 = weights[k + 2], w3 = weights[k + 3];
    const w4 = weights[k + 4], w5 = weights[k + 5], w6 = weights[k + 6], w7 = weights[k + 7];
    const r0 = starts[k], r1 = starts[k + 1], r2 = starts[k + 2], r3 = starts[k + 3];
    const r4 = starts[k + 4], r5 = starts[k + 5], r6 = starts[k + 6], r7 = starts[k + 7];
    for (let i = from; i < to; i++) {
      into[i] +=
        w0 * values[r0 + i] + w1 * values[r1 + i] + (w2 * values[r2 + i] + w3 * values[r3 + i]) +
        (w4 * values[r4 + i] + w5 * values[r5 + i] + (w6 * values[r6 + i] + w7 * values[r7 + i]));
    }
  }
}

export class Interpolator {
  private readonly nearest: NearestFinder;
  private readonly distancesKm = new Map<number, number>();

  constructor(private readonly reports: Reports) {
    this.nearest = nearestFinder(reports.sites);
  }

  /** Each day from the 16 nearest sites that report on it; NaN if none is within reach. `leftOut` is a site to ignore. */
  at(target: LatLon, into: Float32Array, leftOut: number = -1): Float32Array {
    const { dayCount, values, changes } = this.reports;
    const candidates = this.nearest(target, CANDIDATES, (site) => site !== leftOut);
    const passed = new Int32Array(candidates.length);
    const blends = new Map<string, Blend>();
    for (let from = 0, to = dayCount; from < dayCount; from = to, to = dayCount) {
      const chosen: Neighbour[] = [];
      let key = '';
      for (let k = 0; k < candidates.length && chosen.length < KRIGING_STATIONS; k++) {
        if (chosen.length === 0 && candidates[k].distanceKm > WEATHER_REACH_KM) break;
        const days = changes[candidates[k].index];
        while (passed[k] < days.length && days[passed[k]] <= from) passed[k]++;
        if (passed[k] < days.length) to = Math.min(to, days[passed[k]]);
        if (passed[k] % 2 === 1) chosen.push(candidates[k]);
        else key += String.fromCharCode(k);
      }
      if (chosen.length === 0) {
        into.fill(NaN, from, to);
        continue;
      }
      if (!blends.has(key)) blends.set(key, this.blendOf(chosen));
      blend(values, blends.get(key)!, from, to, into);
    }
    return into;
  }

  private blendOf(chosen: Neighbour[]): Blend {
    const weights = krigingWeights(
      chosen.map((neighbour) => neighbour.distanceKm),
      (a, b) => this.betweenKm(chosen[a].index, chosen[b].index),
    );
    const starts = chosen.map(({ index }) => index * this.reports.dayCount);
    while (weights.length % 8 !== 0) {
      weights.push(0);
      starts.push(starts[0]);
    }
    return { weights, starts };
  }

  private betweenKm(a: number, b: number): number {
    const { sites } = this.reports;
    const key = Math.min(a, b) * sites.length + Math.max(a, b);
    let km = this.distancesKm.get(key);
    if (km === undefined) this.distancesKm.set(key, (km = distanceKm(sites[a], sites[b])));
    return km;
  }
}
