import type { Method } from '@/lib/atmosphere/method';
import { UserError } from '@/lib/messages/errors';
import { because, type Reason } from '@/lib/messages/exclusions';
import { message, type Message } from '@/lib/messages/message';
import type { Located } from '@/lib/network/locate-station';
import type { DayAxis, Network } from '@/lib/network/network';
import { clipAxis, resolveWindow, seasonReader, type Window } from '@/lib/network/window';
import { isoDate, type Season } from '@/lib/numeric/days';
import { missingInputOf, whyNoSource } from './missing-inputs';
import { stepWarnings } from './network-steps';
import { seaLevelWarnings } from './sea-level-sensors';
import { sparseWarnings } from './sparse-delays';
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
  /** Doubts about the source. */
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
    this.record = located.kind === 'gnss' ? network.axis : network.weatherAxis;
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
    if (!source)
      throw Number.isNaN(station.altitudeM)
        ? this.lacking('stations', whyNoSource(station))
        : missingInputOf(network, variable);
    const weights = weightReader(network, variable, choice.method)(row, axis);
    const warnings = [
      ...seaLevelWarnings(network, variable, source === 'sensor' ? [row] : []),
      ...sparseWarnings(network, variable, [row], this.window),
    ];
    return { values: this.cut(values), firstDay: axis.firstDay, weights, steps, source, warnings };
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

export function seriesWarnings(
  series: OwnSeries,
  window: Window,
  params: { variable: Variable; method: Method },
): Message[] {
  return [
    ...series.warnings,
    ...stepWarnings([series.steps], window, params.method),
    ...(params.variable === 'pwv' ? impossibleDays(series) : []),
  ];
}
