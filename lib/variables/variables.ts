export const VARIABLES = ['pwv', 'ztd', 'zwd', 'zhd', 'temperature', 'pressure'] as const;
export type Variable = (typeof VARIABLES)[number];

export const UNITS: Record<Variable, string> = {
  pwv: 'mm',
  ztd: 'mm',
  zwd: 'mm',
  zhd: 'mm',
  temperature: '°C',
  pressure: 'hPa',
};
