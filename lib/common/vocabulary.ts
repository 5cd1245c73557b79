export const VARIABLES = ['pwv', 'ztd', 'zwd', 'zhd', 'temperature', 'pressure'] as const;
export type Variable = (typeof VARIABLES)[number];

export const METHODS = ['standard', 'classic'] as const;
export type Method = (typeof METHODS)[number];

export const SEASONS = ['all', 'DJF', 'MAM', 'JJA', 'SON'] as const;
export type Season = (typeof SEASONS)[number];

export const STEP_MODES = ['none', 'documented', 'detected'] as const;
export type StepMode = (typeof STEP_MODES)[number];

export const UNITS: Record<Variable, string> = {
  pwv: 'mm',
  ztd: 'mm',
  zwd: 'mm',
  zhd: 'mm',
  temperature: '°C',
  pressure: 'hPa',
};
