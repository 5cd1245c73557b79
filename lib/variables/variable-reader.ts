import { pressureRatio, ZERO_CELSIUS_K } from '@/lib/atmosphere/delay';
import { Interpolator, type Reports } from '@/lib/atmosphere/kriging';
import type { Method } from '@/lib/atmosphere/method';
import { type DailyColumn, type Network, rowOf } from '@/lib/network/network';
import { copyValues } from '@/lib/numeric/daily/copy';
import { presentRange } from '@/lib/numeric/seasonal-sums';
import { countPresent } from '@/lib/numeric/statistics';
import { type BarometerFault, barometerFaults } from './barometers';
import { heightForPressureM, raisePressure, zhdScaleMmPerHpa } from './conversion';
import { Reanalysis, reanalysisGives } from './reanalysis';
import { removeSteps, type StationSteps } from './steps';
import { type Air, standInColumnOf, type Variable, VARIABLES, weatherInputsOf } from './variables';
import { type Reported, reportsOf, warmingToSeaLevelK } from './weather-reports';

/** Where a series comes from. ZTD is always from the `delays`, and a weather station's values are its own. */
export type VariableSource =
  'delays' | 'sensor' | 'interpolated' | 'reanalysis' | 'file' | 'weather-station' | 'soundings';

/** A better source is passed over when it has less than these shares of the fullest one's days, and of its span. */
const ENOUGH = { days: 0.9, span: 0.99 };
/** Leaving out a small negative PWV would bias the mean, so only a gross one is impossible. */
const POSSIBLE_PWV_MM = [-15, 100] as const;

interface Reach {
  days: number;
  span: number;
}

const covers = (own: Reach, fullest: Reach): boolean =>
  own.days > 0 && own.days >= ENOUGH.days * fullest.days && own.span >= ENOUGH.span * fullest.span - 1;

/** Kept from one request to the next, while the thread holds the reports. */
const interpolators = new WeakMap<Reports, Interpolator>();

const NO_AIR: Air = { pressureHpa: new Float32Array(), temperatureC: new Float32Array() };

/** Of the days on which both have a value. */
function reachOf(a: Float32Array, b: Float32Array): Reach {
  let [days, first, last] = [0, 0, a.length - 1];
  for (let i = 0; i < a.length; i++) days += +(a[i] + b[i] === a[i] + b[i]);
  while (first < last && Number.isNaN(a[first] + b[first])) first++;
  while (first < last && Number.isNaN(a[last] + b[last])) last--;
  return { days, span: last - first + 1 };
}

/** The sources that the dataset could give a variable from, best first. */
export function possibleSources(network: Network, variable: Variable): VariableSource[] {
  const needed = weatherInputsOf(variable);
  if (needed.length === 0) return ['delays'];
  const standIn = standInColumnOf(variable);
  const sources: [VariableSource, boolean][] = [
    ['sensor', needed.every((input) => network.has(input))],
    ['interpolated', network.weatherStations.length > 0],
    ['reanalysis', reanalysisGives(network, needed)],
    ['file', standIn !== null && network.has(standIn)],
  ];
  return sources.filter(([, isThere]) => isThere).map(([source]) => source);
}

/** Makes the daily series of GNSS stations, one at a time and on `network.axis`. Maps and station pages share it. */
export class VariableReader {
  private readonly columns = new Map<DailyColumn, (row: number) => Float32Array>();
  private readonly sources: Partial<Record<Variable, VariableSource[]>> = {};
  private faults?: (BarometerFault | null)[];
  private readonly ztdMm: Float32Array;
  private readonly interpolated: { row: number; pressureHpa: Float32Array; temperatureC: Float32Array };

  constructor(
    private readonly network: Network,
    private readonly method: Method,
    /** Give pressure at sea level. */
    private readonly atSeaLevel: boolean = false,
  ) {
    const buffer = (): Float32Array => new Float32Array(network.axis.dayCount);
    this.ztdMm = buffer();
    this.interpolated = { row: -1, pressureHpa: buffer(), temperatureC: buffer() };
  }

  /** Fills `into` from the best source that has enough days, and names it. Null, and all NaN, if none has any. */
  read(row: number, variable: Variable, steps: StationSteps, into: Float32Array): VariableSource | null {
    // A file may hold PWV and no delay.
    const delays = this.daily('ztdMm', row);
    const ztdMm = countPresent(delays) > 0 ? delays : this.daily('pwvMm', row);
    const sources = this.sourcesOf(row, variable);
    const [start, end] = presentRange(ztdMm);
    const whole = { days: countPresent(ztdMm), span: end - start };
    const reaches: Reach[] = [];
    for (const source of sources) {
      this.readFrom(source, row, variable, steps, into);
      reaches.push(reachOf(into, ztdMm));
      if (covers(reaches.at(-1)!, whole)) break;
    }
    const fullest = reaches.reduce((most, reach) => (reach.days > most.days ? reach : most), { days: 0, span: 0 });
    const best = reaches.findIndex((reach) => covers(reach, fullest));
    if (best < 0) into.fill(NaN);
    else if (best < reaches.length - 1) this.readFrom(sources[best], row, variable, steps, into);
    return sources[best] ?? null;
  }

  /** Best first. A faulty barometer yields to interpolation, and to a file's PWV if that cannot have been made from it. */
  private sourcesOf(row: number, variable: Variable): VariableSource[] {
    const { network } = this;
    const sources = (this.sources[variable] ??= possibleSources(network, variable));
    const isJudged = network.unscreened && sources[0] === 'sensor' && weatherInputsOf(variable).includes('pressureHpa');
    const fault = isJudged ? (this.faults ??= barometerFaults(network))[row] : null;
    if (!fault) return sources;
    const order =
      fault === 'sea-level'
        ? ['interpolated', 'reanalysis', 'file', 'sensor']
        : ['interpolated', 'reanalysis', 'sensor', 'file'];
    return sources.toSorted((a, b) => order.indexOf(a) - order.indexOf(b));
  }

  readFrom(source: VariableSource, row: number, variable: Variable, steps: StationSteps, into: Float32Array): void {
    this.derive(source, row, variable, steps, into);
    if (variable !== 'pwv' || !this.network.unscreened) return;
    const [low, high] = POSSIBLE_PWV_MM;
    for (let i = 0; i < into.length; i++) if (into[i] < low || into[i] > high) into[i] = NaN;
  }

  private derive(
    source: VariableSource,
    row: number,
    variable: Variable,
    steps: StationSteps,
    into: Float32Array,
  ): void {
    const { firstDay } = this.network.axis;
    const { derive, stepEffect } = VARIABLES[variable];
    const standIn = source === 'file' && standInColumnOf(variable);
    if (standIn) {
      into.set(this.daily(standIn, row));
      return removeSteps(into, firstDay, steps, stepEffect);
    }
    const { ztdMm } = this;
    copyValues(this.daily('ztdMm', row), ztdMm);
    removeSteps(ztdMm, firstDay, steps);
    const station = this.network.stations[row];
    const air = this.air(source, row);
    derive(
      into,
      { ztdMm, pressureHpa: air.pressureHpa, temperatureC: air.temperatureC },
      zhdScaleMmPerHpa(station, this.method),
    );
    if (variable !== 'pressure' || !this.atSeaLevel) return;
    const heightM = heightForPressureM(station, this.method);
    for (let i = 0; i < into.length; i++) into[i] /= pressureRatio(air.temperatureC[i] + ZERO_CELSIUS_K, heightM);
  }

  /** Valid until the next call. */
  air(source: VariableSource, row: number): Air {
    if (source === 'delays') return NO_AIR;
    if (source === 'reanalysis') {
      const { network } = this;
      const nothing = (): Float32Array => new Float32Array(network.axis.dayCount).fill(NaN);
      const air = Reanalysis.at(network, network.stations[row])?.air(network.axis, this.method);
      return air ?? { pressureHpa: nothing(), temperatureC: nothing() };
    }
    if (source !== 'interpolated') {
      return { pressureHpa: this.daily('pressureHpa', row), temperatureC: this.daily('temperatureC', row) };
    }
    const air = this.interpolated;
    if (air.row === row) return air;
    const station = this.network.stations[row];
    const { temperatureC } = air;
    const coolingK = warmingToSeaLevelK(station.altitudeM, this.method);
    this.interpolator('temperatureC').at(station, temperatureC);
    for (let day = 0; day < temperatureC.length; day++) temperatureC[day] -= coolingK;
    this.interpolator('seaLevelPressureHpa').at(station, air.pressureHpa);
    raisePressure(air, heightForPressureM(station, this.method));
    air.row = row;
    return air;
  }

  private interpolator(quantity: Reported): Interpolator {
    const reports = reportsOf(this.network, quantity, this.method, 'delays');
    const made = interpolators.get(reports) ?? new Interpolator(reports);
    interpolators.set(reports, made);
    return made;
  }

  /** A column that no station has is not worth a field of NaN. */
  private daily(column: DailyColumn, row: number): Float32Array {
    if (!this.columns.has(column)) {
      const field = this.network.has(column) ? this.network.daily(column) : null;
      const nothing = new Float32Array(field ? 0 : this.network.axis.dayCount).fill(NaN);
      this.columns.set(column, (at) => (field ? rowOf(field, at) : nothing));
    }
    return this.columns.get(column)!(row);
  }
}
