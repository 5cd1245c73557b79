import { UserError } from '@/lib/messages/errors';
import { because, type Reason } from '@/lib/messages/exclusions';
import { textOf } from '@/lib/messages/message';
import type { Text } from '@/lib/messages/text';
import { type Located, locateStation } from '@/lib/network/locate-station';
import { axisAt, type Network, periodsAt } from '@/lib/network/network';
import { isoDate } from '@/lib/numeric/days';
import { seasonalAnomaly } from '@/lib/numeric/seasonal-fit';
import { presentRange } from '@/lib/numeric/seasonal-sums';
import { countPresent, type OrMissing, round, roundAll } from '@/lib/numeric/statistics';
import { knownSteps } from '@/lib/variables/network-steps';
import { seriesWarnings, StationDays } from '@/lib/variables/station-days';
import { hasAppliedSteps, NO_STEPS } from '@/lib/variables/steps';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { type Variable, VARIABLE_IDS, VARIABLES } from '@/lib/variables/variables';
import { z } from 'zod';
import { defineAnalysis, heading, type Outcome } from '../core/analysis';
import { balancedMean, calendarRuns } from '../core/calendar-months';
import { daysInWindow } from '../core/default-window';
import { type ListedExclusion, listedExclusion } from '../core/exclusions';
import { fieldParams, param } from '../core/parameters';
import { shortfall, tooShortForModel } from '../core/selection';
import { fitScaling, type Scaling } from '../trend/clausius-clapeyron';
import { reportSteps, type StepReport } from '../trend/steps';
import { everyVariable, type Intermediates, intermediatesOf, orNull } from './intermediates';
import { stationModels, type StationModels } from './models';
import { type Surroundings, surroundingsOf } from './neighbours';

const schema = z.object({
  station: param.station,
  ...fieldParams,
  season: param.season,
  sites: param.sites,
  detail: param.detail,
});

type Nullable<T> = { [Key in keyof T]: T[Key] | null };

/** Daily arrays start on `firstDay`, and are NaN in gaps. */
export interface StationOutcome extends Outcome, Surroundings, Nullable<StationModels> {
  params: z.output<typeof schema> & { from: string; to: string };

  /** Those that the station has. */
  variables: Variable[];
  source: VariableSource | null;
  firstDay: number;
  /** With steps taken off; null when the station `lacks` an input for the variable. */
  values: OrMissing[] | null;
  lacks: SpeltReason | null;
  /** With steps left in; null when none was taken off. */
  raw: OrMissing[] | null;
  noModel: SpeltReason | null;
  anomaly: OrMissing[] | null;
  steps: StepReport[];
  /** The days that screening left out, counted from 1970, and what they read. */
  screened: { days: number[]; values: number[] };
  /** What users keep out at this station. */
  exclusions: ListedExclusion[];
  events: { date: string; description: string }[];

  intermediates: Intermediates | null;
  clausiusClapeyron: Scaling | null;
  summary: {
    days: number;
    coverage: OrMissing;
    mean: OrMissing;
    firstDate: string | null;
    lastDate: string | null;
    /** The dataset's span. */
    recordFrom: string | null;
    recordTo: string | null;
  };
}

function eventsOf(network: Network, { station, kind }: Located): StationOutcome['events'] {
  return (kind === 'gnss' ? network.events : network.weatherEvents)
    .filter((event) => event.station === station.id)
    .map(({ day, description }) => ({ date: isoDate(day), description }));
}

/** A reason outside `excluded` carries both languages in one field. */
type SpeltReason = Pick<Reason, 'code'> & { reason: Text };

const spelt = (why: Reason | null): SpeltReason | null => why && { code: why.code, reason: textOf(why.reason) };

export const station = defineAnalysis({
  description: 'everything about one station: series, models, steps, intermediates and neighbours',
  params: schema,
  lane: 'station',
  run(network, params): StationOutcome {
    const located = locateStation(network, params.station, params.sites);
    const { kind, row } = located;
    const around = surroundingsOf(network, located);
    const own = new StationDays(network, located, params);
    const { window, axis } = own;
    const { firstDay } = axis;
    const all = everyVariable(own);
    const asked = all[params.variable];
    const series = orNull(asked);
    const values = series?.values ?? new Float32Array();
    const isFull = params.detail === 'full';

    const [days, possibleDays] = [countPresent(values), daysInWindow(window, params.season)];
    const lacks = asked instanceof UserError ? { code: asked.code, reason: asked.coded } : null;
    const tooShort = lacks ?? tooShortForModel(values);
    const models = series && !tooShort ? stationModels(series, params) : null;
    const noModel = models ? null : (tooShort ?? because('undetermined'));
    const offMap = lacks ?? shortfall(values, days, possibleDays, params) ?? noModel;
    const anomaly = models && isFull ? seasonalAnomaly(values, firstDay, series?.weights) : null;

    const hasDelays = kind === 'gnss' && row >= 0;
    const steps = hasDelays && isFull ? knownSteps(network, params)[row] : (orNull(all.ztd)?.steps ?? NO_STEPS);
    const [pwv, temperature] = [orNull(all.pwv), orNull(all.temperature)];
    const [start, end] = presentRange(values);
    const screened = series ? own.screenedFrom(series, params.variable) : { days: [], values: [] };
    const record = axisAt(network, kind);
    return {
      params: { ...params, from: window.from, to: window.to },
      unit: VARIABLES[params.variable].unit,
      stations: [heading(located.station)],
      excluded: offMap ? [{ id: located.station.id, ...offMap }] : [],
      station: around.station,
      variables: VARIABLE_IDS.filter((variable) => orNull(all[variable])),
      source: series?.source ?? null,
      firstDay,
      values: series && roundAll(values, 2),
      lacks: spelt(lacks),
      raw:
        series && hasAppliedSteps(series.steps)
          ? roundAll(own.from(series.source, params.variable, NO_STEPS), 2)
          : null,
      ...(models ?? { trend: null, cubic: null, model: null, cubicModel: null, curves: null }),
      noModel: spelt(noModel),
      anomaly: anomaly && roundAll(anomaly, 2),
      steps: reportSteps(steps, window, params.variable),
      events: eventsOf(network, located),
      screened: { days: screened.days, values: roundAll(screened.values, 2) },
      exclusions: periodsAt(network, located.station).map(listedExclusion),
      neighbours: around.neighbours,
      intermediates: isFull ? intermediatesOf(own, all) : null,
      clausiusClapeyron: isFull && pwv && temperature ? fitScaling(pwv.values, temperature.values, pwv.weights) : null,
      summary: {
        days,
        coverage: round(days / possibleDays, 4),
        mean: round(series ? balancedMean(values, firstDay, calendarRuns(axis, params.season)) : NaN, 4),
        firstDate: days > 0 ? isoDate(firstDay + start) : null,
        lastDate: days > 0 ? isoDate(firstDay + end - 1) : null,
        recordFrom: record.dayCount > 0 ? isoDate(record.firstDay) : null,
        recordTo: record.dayCount > 0 ? isoDate(record.firstDay + record.dayCount - 1) : null,
      },
      warnings: series ? seriesWarnings(series, params.variable) : [],
    };
  },
  table: ({ firstDay, values, raw, model, anomaly }) => [
    ['date', 'value', 'raw', 'model', 'anomaly'],
    ...(values ?? []).flatMap((value, i) =>
      Number.isFinite(value)
        ? [[isoDate(firstDay + i), value, raw?.[i] ?? value, model?.[i] ?? null, anomaly?.[i] ?? null]]
        : [],
    ),
  ],
});
