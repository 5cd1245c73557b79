import { because, type Reason } from '@/lib/messages/exclusions';
import { type Epochs, type Network, rowOf } from '@/lib/network/network';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import { epochValues } from '@/lib/variables/epoch-values';
import { isReference, sondeFinder } from '@/lib/variables/independent-references';
import type { ReferenceFinder, ReferenceName } from '@/lib/variables/references';
import { NO_STEPS, type StationSteps } from '@/lib/variables/steps';
import type { FieldChoice, VariableField } from '@/lib/variables/variable-field';
import { checkpoint } from '../core/checkpoint';

const WITHIN_S = 3600;
const DAYS_AT_ONCE = 366;

/** A station's PWV beside its reference's, over the whole record. */
export interface Pairs {
  referenceId: string;
  distanceKm: number;
  /** What was paired: single epochs, or daily means. */
  basis: 'epochs' | 'days';
  /** The reference was multiplied by this, to carry it to the station's height. */
  heightFactor: number;
  timeS: number[];
  oursMm: number[];
  theirsMm: number[];
  /** Those that came off ours alone. */
  steps: StationSteps;
}

/** Gives why a row has no reference, or else how to get its pairs. */
export type Pairing = (row: number) => Reason | (() => Pairs);

const noonOf = (day: number): number => (day + 0.5) * SECONDS_PER_DAY;
export const dayAt = (timeS: number): number => Math.floor(timeS / SECONDS_PER_DAY);

/** Of the places at which both have a value. */
function paired(
  timeS: ArrayLike<number>,
  ours: ArrayLike<number>,
  theirs: ArrayLike<number>,
): Pick<Pairs, 'timeS' | 'oursMm' | 'theirsMm'> {
  const places = Array.from(timeS, (_, i) => i).filter((i) => !Number.isNaN(ours[i] + theirs[i]));
  const [times, oursMm, theirsMm] = [timeS, ours, theirs].map((column) => places.map((i) => column[i]));
  return { timeS: times, oursMm, theirsMm };
}

/** For each of the ascending times, the station's nearest epoch that has a delay or a PWV. NaN where none is within an hour. */
function epochsNear(network: Network, row: number, timeS: Float64Array): Epochs {
  const none = (): Float64Array => timeS.map(() => NaN);
  const columns = ['ztdMm', 'sigmaMm', 'northMm', 'eastMm', 'pressureHpa', 'temperatureC', 'pwvMm'] as const;
  const near = { timeS: timeS.slice(), ...Object.fromEntries(columns.map((name) => [name, none()])) } as Epochs;
  for (let i = 0; i < timeS.length;) {
    checkpoint();
    const lastDay = dayAt(timeS[i]) + DAYS_AT_ONCE;
    const all = network.epochs(row, dayAt(timeS[i]) - 1, lastDay + 1);
    for (let start = 0; i < timeS.length && dayAt(timeS[i]) <= lastDay; i++) {
      while (all.timeS[start] < timeS[i] - WITHIN_S) start++;
      for (let k = start, leastS = Infinity; all.timeS[k] <= timeS[i] + WITHIN_S; k++) {
        const apartS = Math.abs(all.timeS[k] - timeS[i]);
        if (apartS >= leastS || (Number.isNaN(all.ztdMm[k]) && Number.isNaN(all.pwvMm[k]))) continue;
        leastS = apartS;
        for (const name of columns) near[name][i] = all[name][k];
      }
    }
  }
  return near;
}

/** Soundings are paired with epochs, or at a station that has none then, with its days. */
export function withSondes(network: Network, { field, steps }: VariableField, choice: FieldChoice): Pairing {
  const sondeNear = sondeFinder(network);
  return (row) => {
    const sonde = sondeNear(network.stations[row]);
    if (!isReference(sonde)) return sonde;
    const { row: index, id, distanceKm, heightFactor } = sonde;
    const compute = (): Pairs => {
      const { timeS, pwvMm } = network.soundings(index);
      const daily = timeS.map((time) => rowOf(field, row)[dayAt(time) - field.firstDay] ?? NaN);
      const { values } = epochValues(network, row, epochsNear(network, row, timeS), choice);
      // A day that was screened out has no sound epochs either.
      const atEpochs = values.map((value, i) => (Number.isNaN(daily[i]) ? NaN : value));
      const basis = atEpochs.some(Number.isFinite) ? 'epochs' : 'days';
      const pairs = paired(
        timeS,
        basis === 'epochs' ? atEpochs : daily,
        pwvMm.map((mm) => mm * heightFactor),
      );
      return { referenceId: id, distanceKm, basis, heightFactor, ...pairs, steps: steps[row] };
    };
    return () => network.memo(`sonde pairs ${row} ${choice.method} ${choice.steps}`, compute);
  };
}

/** Daily means with daily means. */
export function withDays(
  network: Network,
  { field, steps, sources }: VariableField,
  find: ReferenceFinder,
  name: ReferenceName,
): Pairing {
  const noons = Array.from({ length: field.dayCount }, (_, i) => noonOf(field.firstDay + i));
  return (row) => {
    if (name === 'file' && sources[row] === 'file') return because('only-file-pwv');
    const reference = find(network.stations[row], row);
    if (!isReference(reference)) return reference;
    const { id, distanceKm, heightFactor } = reference;
    return () => ({
      ...{ referenceId: id, distanceKm, heightFactor, basis: 'days' },
      ...paired(noons, rowOf(field, row), reference.read(field)),
      steps: name === 'reanalysis' ? steps[row] : NO_STEPS,
    });
  };
}
