import { z } from 'zod';
import {
  type Arrow,
  type ArrowSummary,
  lengthMm,
  minus,
  NO_ARROW,
  roundArrow,
  summariseArrows,
} from '@/lib/atmosphere/gradient-arrow';
import { missingInput } from '@/lib/messages/errors';
import type { Exclusion } from '@/lib/messages/exclusions';
import type { Text } from '@/lib/messages/text';
import type { Network, Station } from '@/lib/network/network';
import { resolveWindow } from '@/lib/network/window';
import { round } from '@/lib/numeric/statistics';
import { NO_GRADIENTS } from '@/lib/variables/levelled-gradients';
import { defineAnalysis, heading, type Outcome, type StationHeading } from '../core/analysis';
import {
  BUDGET_PARTS,
  type BudgetPart,
  DEFAULT_SCALE_HEIGHT_KM,
  geoidModelParam,
  gradientParams,
  type GradientParams,
  SCALE_HEIGHT_RANGE_KM,
} from '../core/parameters';
import { gravityAt } from '../geoid/gravity-gradient';
import { dryPart, wetPart } from './air-parts';
import { observedGradients } from './mean-gradients';

const schema = gradientParams.extend({
  scaleHeightKm: z.coerce
    .number()
    .min(SCALE_HEIGHT_RANGE_KM[0])
    .max(SCALE_HEIGHT_RANGE_KM[1])
    .default(DEFAULT_SCALE_HEIGHT_KM)
    .describe('the height that turns a slope of zenith delay into a gradient'),
  geoidModel: geoidModelParam,
});

/** A part that cannot be had is NaN in both components, and then so is `unexplained`. */
export interface BudgetStation extends StationHeading, Record<BudgetPart, Arrow> {
  zwdMm: number;
  seaLevelZwdMm: number;
}

export interface PressureStation extends StationHeading {
  seaLevelPressureHpa: number;
  dry: Arrow;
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
    explainedFraction: number;
  };
}

const NO_WEATHER: Text = {
  en: 'The dry and wet parts need weather data. Import daily temperature and sea-level pressure of weather stations: a JMA download, or a weather table.',
  ja: '乾燥成分と湿潤成分の計算には気象データが必要です。気象観測点の日平均気温と海面気圧（気象庁のダウンロードファイル、または気象表）を取り込んでください。',
};

/** Gradients and ZTD have their steps at the same events, so their warnings differ only in a count. */
function onceEach(warnings: Text[]): Text[] {
  const kinds = warnings.map(({ en }) => en.replace(/\d+/g, ''));
  return warnings.filter((_, i) => kinds.indexOf(kinds[i]) === i);
}

function gapWarnings(stations: BudgetStation[]): Text[] {
  const lacking = (part: BudgetPart): number =>
    stations.filter((station) => Number.isNaN(lengthMm(station[part]))).length;
  const [dry, wet] = [lacking('dry'), lacking('wet')];
  if (dry + wet === 0) return [];
  return [
    {
      en: `Stations with too little pressure or ZWD data around them lack the dry part (${dry}) or the wet part (${wet}).`,
      ja: `周囲の海面気圧や ZWD のデータが足りない観測点には、乾燥成分（${dry} 点）や湿潤成分（${wet} 点）がありません。`,
    },
  ];
}

/** With no gradients, the other parts are still given: at every GNSS station, or failing those at the weather stations. */
function observations(
  network: Network,
  params: GradientParams,
): { places: Station[]; arrows: Arrow[]; excluded: Exclusion[]; warnings: Text[] } {
  if (network.has('northMm')) {
    const { rows, means, excluded, warnings } = observedGradients(network, params);
    return { places: rows.map((row) => network.stations[row]), arrows: means, excluded, warnings };
  }
  const gnss = [...network.stations, ...network.idleStations];
  const places = gnss.length > 0 ? gnss : [...network.weatherStations];
  return { places, arrows: places.map(() => NO_ARROW), excluded: [], warnings: [NO_GRADIENTS] };
}

export const gradientBudget = defineAnalysis({
  description: 'the mean gradient beside the parts that pressure, water vapour and the geoid account for',
  params: schema,
  lane: 'map',
  run(network, asked): BudgetOutcome {
    const { from, to } = resolveWindow(network.axis.dayCount > 0 ? network.axis : network.weatherAxis, asked);
    const params = { ...asked, from, to };
    const [dry, wet] = [dryPart(network, params), wetPart(network, params)];
    if (!dry && !wet) throw missingInput('weather', NO_WEATHER);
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
      zwdWarnings: wet?.warnings ?? [],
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
