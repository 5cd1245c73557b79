import { z } from 'zod';
import {
  type Arrow,
  type ArrowSummary,
  lengthMm,
  type MaybeArrow,
  minus,
  NO_ARROW,
  roundArrow,
  summariseArrows,
} from '@/lib/atmosphere/gradient-arrow';
import { UserError } from '@/lib/messages/errors';
import type { Exclusion } from '@/lib/messages/exclusions';
import { message, type Message, textOf } from '@/lib/messages/message';
import type { Text } from '@/lib/messages/text';
import type { Network, Station } from '@/lib/network/network';
import { resolveWindow, type Window } from '@/lib/network/window';
import { boxTest } from '@/lib/numeric/box';
import { type OrMissing, round } from '@/lib/numeric/statistics';
import {
  defineAnalysis,
  heading,
  type MapStation,
  type Outcome,
  type StationHeading,
  withoutRecord,
} from '../core/analysis';
import {
  BUDGET_PARTS,
  type BudgetPart,
  gradientParams,
  type GradientParams,
  mapParams,
  param,
  THESIS_SCALE_HEIGHT_KM,
} from '../core/parameters';
import { gravityAt } from '../geoid/gravity-gradient';
import { DRY_HEIGHT_KM, dryPart, thermalPart, wetPart } from './air-parts';
import { observedGradients } from './mean-gradients';

const schema = z.object({
  ...gradientParams,
  budget: param.budget,
  scaleHeightKm: param.scaleHeightKm,
  vapourHeightKm: param.vapourHeightKm,
  columnShare: param.columnShare,
  geoidModel: param.geoidModel,
  ...mapParams,
});

/** A part that cannot be had is NaN in both components, and then so is `unexplained`. */
export interface BudgetStation extends MapStation, Record<BudgetPart, MaybeArrow> {
  zwdMm: OrMissing;
  seaLevelZwdMm: OrMissing;
}

export interface PressureStation extends StationHeading {
  seaLevelPressureHpa: number;
  dry: MaybeArrow;
}

export interface BudgetOutcome extends Outcome {
  params: z.output<typeof schema> & { budget: 'physical' | 'thesis'; scaleHeightKm: number };
  stations: BudgetStation[];
  weatherStations: PressureStation[];
  /** Those of the warnings that bear on a map of ZWD. */
  zwdWarnings: Text[];
  /** Each part's mean is over the stations that have every part, where there are any, so that the means add up. */
  summary: Record<BudgetPart, ArrowSummary> & {
    model: string;
    /** 1 − Σ|unexplained|² / Σ|observed|². */
    explainedFraction: OrMissing;
  };
}

/** Gradients and ZTD have their steps at the same events, so their warnings differ only in a count. */
const onceEach = (warnings: Message[]): Message[] =>
  warnings.filter(({ code, args }, i) => {
    const names = (given: Message['args']): string => given.filter((arg) => typeof arg !== 'number').join();
    return warnings.findIndex((other) => other.code === code && names(other.args) === names(args)) === i;
  });

function gapWarnings(stations: BudgetStation[]): Message[] {
  const lacking = (...parts: BudgetPart[]): number =>
    stations.filter((station) => parts.some((part) => Number.isNaN(lengthMm(station[part])))).length;
  const [dry, wet] = [lacking('dry', 'thermal'), lacking('wet')];
  return dry + wet > 0 ? [message('budget-gaps', dry, wet)] : [];
}

/** With no gradients, the other parts are still given: at every GNSS station, or failing those at the weather stations. */
function observations(
  network: Network,
  params: GradientParams,
): {
  window: Window;
  places: Station[];
  headings: MapStation[];
  arrows: Arrow[];
  excluded: Exclusion[];
  warnings: Message[];
} {
  if (network.has('northMm')) {
    const { window, rows, stations, means, excluded, warnings, isShown } = observedGradients(network, params);
    const shown = <T>(all: readonly T[]): T[] => all.filter((_, i) => isShown[i]);
    return {
      window,
      places: shown(rows).map((row) => network.stations[row]),
      headings: shown(stations),
      arrows: shown(means),
      excluded,
      warnings,
    };
  }
  const gnss = [...network.stations, ...network.idleStations];
  const places = (gnss.length > 0 ? gnss : network.weatherStations).filter(boxTest(params.box));
  const window = resolveWindow(network.axis.dayCount > 0 ? network.axis : network.weatherAxis, params);
  return {
    window,
    places,
    headings: places.map(withoutRecord),
    arrows: places.map(() => NO_ARROW),
    excluded: [],
    warnings: [message('needs-gradients')],
  };
}

export const gradientBudget = defineAnalysis({
  description: 'the mean gradient beside the parts that pressure, temperature, water vapour and the geoid account for',
  params: schema,
  lane: 'map',
  run(network, asked): BudgetOutcome {
    const { window, places, headings, arrows, excluded, warnings } = observations(network, asked);
    const { scaleHeightKm = THESIS_SCALE_HEIGHT_KM } = asked;
    const budget =
      asked.budget ?? (asked.method === 'classic' || asked.scaleHeightKm !== undefined ? 'thesis' : 'physical');
    const params = { ...asked, from: window.from, to: window.to, budget, scaleHeightKm };
    const air =
      budget === 'thesis'
        ? { ...params, dryHeightKm: scaleHeightKm, vapourHeightKm: scaleHeightKm }
        : { ...params, dryHeightKm: DRY_HEIGHT_KM };
    const [dry, wet] = [dryPart(network, air), wetPart(network, air)];
    if (!dry && !wet) throw new UserError('missing-weather', message('budget-needs-weather'));
    const thermal = budget === 'thesis' ? (): Arrow => ({ northMm: 0, eastMm: 0 }) : thermalPart(network, air);
    const gravity = gravityAt(network, places, params);

    const stations = places.map((place, i): BudgetStation => {
      const vapour = wet?.at(place);
      const parts = {
        dry: roundArrow(dry?.at(place).arrow ?? NO_ARROW),
        thermal: roundArrow(thermal?.(place) ?? NO_ARROW),
        wet: roundArrow(vapour?.arrow ?? NO_ARROW),
        geoid: roundArrow(gravity.byStation[i].arrow),
      };
      return {
        ...headings[i],
        observed: roundArrow(arrows[i]),
        ...parts,
        unexplained: roundArrow(Object.values(parts).reduce(minus, arrows[i])),
        zwdMm: round(vapour?.zwdMm ?? NaN, 2),
        seaLevelZwdMm: round(vapour?.seaLevelZwdMm ?? NaN, 2),
      };
    });
    const complete = stations.filter(({ unexplained }) => !Number.isNaN(lengthMm(unexplained)));
    const summarised = complete.length > 0 ? complete : stations;
    const summary = Object.fromEntries(
      BUDGET_PARTS.map((part) => [part, summariseArrows(summarised.map((station) => station[part]))]),
    ) as Record<BudgetPart, ArrowSummary>;
    return {
      params,
      unit: 'mm',
      stations,
      weatherStations:
        dry?.samples.map(({ station, value }) => ({
          ...heading(station),
          seaLevelPressureHpa: round(value, 2),
          dry: roundArrow(dry.at(station).arrow),
        })) ?? [],
      zwdWarnings: wet?.warnings.map(textOf) ?? [],
      excluded,
      summary: {
        ...summary,
        model: gravity.model,
        explainedFraction: round(1 - (summary.unexplained.rmsMm / summary.observed.rmsMm) ** 2, 3),
      },
      warnings: [...onceEach([...warnings, ...(wet?.warnings ?? [])]), ...gapWarnings(stations), ...gravity.warnings],
    };
  },
});
