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
import { resolveWindow } from '@/lib/network/window';
import { type OrMissing, round } from '@/lib/numeric/statistics';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import { BUDGET_PARTS, type BudgetPart, gradientParams, type GradientParams, param } from '../core/parameters';
import { gravityAt } from '../geoid/gravity-gradient';
import { dryPart, wetPart } from './air-parts';
import { observedGradients } from './mean-gradients';

const schema = z.object({ ...gradientParams, scaleHeightKm: param.scaleHeightKm, geoidModel: param.geoidModel });

/** A part that cannot be had is NaN in both components, and then so is `unexplained`. */
export interface BudgetStation extends StationHeading, Record<BudgetPart, MaybeArrow> {
  zwdMm: OrMissing;
  seaLevelZwdMm: OrMissing;
}

export interface PressureStation extends StationHeading {
  seaLevelPressureHpa: number;
  dry: MaybeArrow;
}

export interface BudgetOutcome extends Outcome {
  params: z.output<typeof schema>;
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
  const lacking = (part: BudgetPart): number =>
    stations.filter((station) => Number.isNaN(lengthMm(station[part]))).length;
  const [dry, wet] = [lacking('dry'), lacking('wet')];
  return dry + wet > 0 ? [message('budget-gaps', dry, wet)] : [];
}

/** With no gradients, the other parts are still given: at every GNSS station, or failing those at the weather stations. */
function observations(
  network: Network,
  params: GradientParams,
): { places: Station[]; arrows: Arrow[]; excluded: Exclusion[]; warnings: Message[] } {
  if (network.has('northMm')) {
    const { rows, means, excluded, warnings } = observedGradients(network, params);
    return { places: rows.map((row) => network.stations[row]), arrows: means, excluded, warnings };
  }
  const gnss = [...network.stations, ...network.idleStations];
  const places = gnss.length > 0 ? gnss : [...network.weatherStations];
  return { places, arrows: places.map(() => NO_ARROW), excluded: [], warnings: [message('needs-gradients')] };
}

export const gradientBudget = defineAnalysis({
  description: 'the mean gradient beside the parts that pressure, water vapour and the geoid account for',
  params: schema,
  lane: 'map',
  run(network, asked): BudgetOutcome {
    const { from, to } = resolveWindow(network.axis.dayCount > 0 ? network.axis : network.weatherAxis, asked);
    const params = { ...asked, from, to };
    const [dry, wet] = [dryPart(network, params), wetPart(network, params)];
    if (!dry && !wet) throw new UserError('missing-weather', message('budget-needs-weather'));
    const { places, arrows, excluded, warnings } = observations(network, asked);
    const gravity = gravityAt(network, places, params);

    const stations = places.map((place, i): BudgetStation => {
      const vapour = wet?.at(place);
      const parts = {
        dry: roundArrow(dry?.at(place).arrow ?? NO_ARROW),
        wet: roundArrow(vapour?.arrow ?? NO_ARROW),
        geoid: roundArrow(gravity.byStation[i].arrow),
      };
      return {
        ...heading(place),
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
