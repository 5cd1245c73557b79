export const CORRECTIONS = ['none', 'geoid'] as const;

export const GEOID_CHOICES = ['auto', 'egm96'] as const;
export type GeoidChoice = (typeof GEOID_CHOICES)[number];

export const DEFAULT_SCALE_HEIGHT_KM = 6.8;
export const SCALE_HEIGHT_RANGE_KM = [0.5, 20] as const;

export const BUDGET_PARTS = ['observed', 'dry', 'wet', 'geoid', 'unexplained'] as const;
export type BudgetPart = (typeof BUDGET_PARTS)[number];

import { z } from 'zod';
import { METHODS } from '@/lib/atmosphere/method';
import { parseIsoDate, SEASONS } from '@/lib/numeric/days';
import { STEP_MODES } from '@/lib/variables/steps';
import { VARIABLES } from '@/lib/variables/variables';

const date = z
  .string()
  .refine((text) => text >= '1900' && text < '2101' && !Number.isNaN(parseIsoDate(text)), {
    error: 'expected a date from 1900 to 2100, as YYYY-MM-DD',
  })
  .optional();

/** The parameters that analyses share. Values arrive as text, and `describe` is the flag's help. */
export const param = {
  variable: z.enum(VARIABLES).default('pwv').describe('what to analyse'),
  from: date.describe("first day of the window (default: the dataset's first)"),
  to: date.describe("last day of the window (default: the dataset's last)"),
  method: z.enum(METHODS).default('standard').describe("our method, or the thesis's"),
  minCoverage: z.coerce.number().min(0).max(1).default(0.6).describe("share of the window's days a station needs"),
  season: z.enum(SEASONS).default('all').describe('months to use'),
  steps: z.enum(STEP_MODES).default('documented').describe('which steps to remove'),
  station: z.string().min(1).max(200).describe("a station's id, alias or name"),
  sites: z
    .enum(['auto', 'gnss', 'weather'])
    .default('auto')
    .describe('which stations: auto takes the GNSS stations, or the weather stations where there are no delays'),
  level: z.enum(['station', 'sea']).default('station').describe("pressure at the station's height, or at sea level"),
};

/** What every analysis of a variable over the network takes. */
export const fieldParams = {
  variable: param.variable,
  from: param.from,
  to: param.to,
  method: param.method,
  steps: param.steps,
  minCoverage: param.minCoverage,
};

export const geoidModelParam = z
  .enum(GEOID_CHOICES)
  .default('auto')
  .describe('the imported grid where it has data, or EGM96 everywhere');

/** What every analysis of observed gradients takes. */
export const gradientParams = z.object({
  from: param.from,
  to: param.to,
  season: param.season,
  method: param.method,
  steps: param.steps,
  minCoverage: param.minCoverage,
});

export type GradientParams = z.output<typeof gradientParams>;
