import { z } from 'zod';
import { GEOID_CHOICES } from '@/lib/common/gradients';
import { param } from '../params';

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
