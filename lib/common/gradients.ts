export const CORRECTIONS = ['none', 'geoid'] as const;

export const GEOID_CHOICES = ['auto', 'egm96'] as const;
export type GeoidChoice = (typeof GEOID_CHOICES)[number];

export const DEFAULT_SCALE_HEIGHT_KM = 6.8;
export const SCALE_HEIGHT_RANGE_KM = [0.5, 20] as const;

export const BUDGET_PARTS = ['observed', 'dry', 'wet', 'geoid', 'unexplained'] as const;
export type BudgetPart = (typeof BUDGET_PARTS)[number];
