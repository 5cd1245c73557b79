import { UserError } from '@/lib/messages/errors';
import { because, type Reason } from '@/lib/messages/exclusions';
import { message, type Message } from '@/lib/messages/message';
import type { Located } from '@/lib/network/locate-station';
import { axisAt, type DayAxis, type Network, periodsAt, rowOf } from '@/lib/network/network';
import { clipAxis, resolveWindow, seasonReader, type Window } from '@/lib/network/window';
import { isoDate, type Season } from '@/lib/numeric/days';
import { missingInputOf, onlyPwvFrom, whyNoSource } from './missing-inputs';
import { stepWarnings } from './network-steps';
import { prepared } from './screening';
import { exclusionWarnings, flagReader, flagWarnings, pressureWarnings } from './station-flags';
import { NO_STEPS, type StationSeries, type StationSteps } from './steps';
import { type FieldChoice, stepsFor, weatherStationValues } from './variable-field';
import { possibleSources, VariableReader, type VariableSource } from './variable-reader';
import type { Variable } from './variables';
import { weightReader } from './weights';

export interface Period {
  from?: string;
  to?: string;
  season?: Season;
}

export interface OwnSeries extends StationSeries {
  source: VariableSource;
  /** What was done about the source, and doubts that remain. */
  warnings: Message[];
}

/** One station's days in a window. The numbers are those of its row in a map, without the wait for the whole map. */
export class StationDays {
  readonly window: Window;
  /** The part of the window that the dataset has. */
  readonly axis: DayAxis;
  private readonly record: DayAxis;
  private readonly reader: VariableReader;

  constructor(
    private readonly network: Network,
    private readonly located: Located,
    private readonly choice: FieldChoice & Period,
  ) {
    this.record = axisAt(network, located.kind);
    this.window = resolveWindow(this.record, choice);
    this.axis = clipAxis(this.record, this.window);
    this.reader = new VariableReader(network, choice.method, choice.level === 'sea');
  }

  /** Throws `missingInput` where the station cannot have the variable. */
  series(variable: FieldChoice['variable'] = this.choice.variable): OwnSeries {
    const { network, axis } = this;
    const { kind, row, station } = this.located;
    const choice = { ...this.choice, variable };
    if (row < 0) throw this.lacking(kind === 'gnss' ? 'delays' : 'weather', because('no-data-yet'));
    if (kind === 'sonde') {
      if (variable !== 'pwv') throw onlyPwvFrom(variable);
      const values = this.cut(rowOf(network.sondeDays(), row));
      const warnings = [message('sondes-not-homogenised')];
      return { values, firstDay: axis.firstDay, steps: NO_STEPS, source: 'soundings', warnings };
    }
    if (kind === 'weather') {
      const values = weatherStationValues(network, row, choice);
      if (!values.some(Number.isFinite)) throw this.lacking('weather', because('not-reported'));
      return {
        values: this.cut(values),
        firstDay: axis.firstDay,
        steps: NO_STEPS,
        source: 'weather-station',
        warnings: [],
      };
    }
    if (possibleSources(network, variable).length === 0) throw missingInputOf(network, variable);
    const steps = stepsFor(network, choice)[row];
    const values = new Float32Array(this.record.dayCount);
    const source = this.reader.read(row, variable, steps, values);
    const whole = periodsAt(network, station).find(({ firstDay, lastDay }) => (firstDay ?? lastDay) === null);
    if (whole) throw this.lacking('delays', because('excluded-by-user', whole.reason));
    if (!source)
      throw Number.isNaN(station.altitudeM)
        ? this.lacking('stations', whyNoSource(network, station))
        : missingInputOf(network, variable);
    const weights = weightReader(network, variable, choice.method)(row, axis);
    const flags = flagReader(network, choice, false)(row, source, this.window);
    const warnings = [
      ...flagWarnings([{ id: station.id, flags }]),
      ...pressureWarnings(network, variable, new Map([[row, source]])),
      ...stepWarnings([station], [steps], this.window, choice.method),
      ...exclusionWarnings(network, [station.id], this.window),
    ];
    return { values: this.cut(values), firstDay: axis.firstDay, weights, steps, source, warnings };
  }

  /** The days that screening took out of a series, with the values that they had. */
  screenedFrom({ source, steps, values }: OwnSeries, variable: Variable): { days: number[]; values: number[] } {
    const { network, located, choice } = this;
    if (!network.unscreened || located.kind !== 'gnss') return { days: [], values: [] };
    const before = new StationDays(prepared(network.unscreened, { ...choice, screen: 'none' }), located, choice).from(
      source,
      variable,
      steps,
    );
    const places = [...before.keys()].filter((i) => Number.isNaN(values[i]) && !Number.isNaN(before[i]));
    return { days: places.map((i) => this.axis.firstDay + i), values: places.map((i) => before[i]) };
  }

  /** A GNSS station's variable from a given source, with given steps taken off. */
  from(source: VariableSource, variable: FieldChoice['variable'], steps: StationSteps): Float32Array {
    const values = new Float32Array(this.record.dayCount);
    this.reader.readFrom(source, this.located.row, variable, steps, values);
    return this.cut(values);
  }

  private cut(values: Float32Array): Float32Array {
    return seasonReader({ ...this.record, rowCount: 1, values }, this.axis, this.choice.season ?? 'all')(0);
  }

  private lacking(input: 'delays' | 'weather' | 'stations', { reason }: Reason): UserError {
    const { id } = this.located.station;
    return new UserError(`missing-${input}`, message('station-lacks', id, reason));
  }
}

/** Noise takes a dry day a little below zero, but not this far. */
const IMPOSSIBLE_PWV_MM = -3;

function impossibleDays({ values, firstDay }: StationSeries): Message[] {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < IMPOSSIBLE_PWV_MM) count++;
  if (count === 0) return [];
  const first = isoDate(firstDay + values.findIndex((value) => value < IMPOSSIBLE_PWV_MM));
  return [message('impossible-pwv', -IMPOSSIBLE_PWV_MM, count, first)];
}

export function seriesWarnings(series: OwnSeries, variable: Variable): Message[] {
  return [...series.warnings, ...(variable === 'pwv' ? impossibleDays(series) : [])];
}
