import { vapourTemperatureK } from '@/lib/atmosphere/delay';
import { UserError } from '@/lib/messages/errors';
import { type OrMissing, roundAll } from '@/lib/numeric/statistics';
import type { OwnSeries, StationDays } from '@/lib/variables/station-days';
import type { VariableSource } from '@/lib/variables/variable-reader';
import { type Variable, VARIABLE_IDS } from '@/lib/variables/variables';

/** Each variable's series, or the error that says what it lacks. */
export type EveryVariable = Record<Variable, OwnSeries | UserError>;

export function everyVariable(own: StationDays): EveryVariable {
  const attempt = (variable: Variable): OwnSeries | UserError => {
    try {
      return own.series(variable);
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  };
  return Object.fromEntries(VARIABLE_IDS.map((variable) => [variable, attempt(variable)])) as EveryVariable;
}

export const orNull = (series: OwnSeries | UserError): OwnSeries | null =>
  series instanceof UserError ? null : series;

export type Intermediates = { source: VariableSource | null } & Record<
  'ztdMm' | 'pressureHpa' | 'temperatureC' | 'zhdMm' | 'zwdMm' | 'tmK' | 'pwvMm',
  OrMissing[] | null
>;

/** Every stage from ZTD to PWV. Where PWV is made here, all stages are from its source, so that they add up. */
export function intermediatesOf(own: StationDays, all: EveryVariable): Intermediates {
  const pwv = orNull(all.pwv);
  const stage = (variable: Variable): Float32Array | undefined => {
    const series = orNull(all[variable]);
    const differs = pwv && pwv.source !== 'file' && variable !== 'ztd' && series?.source !== pwv.source;
    return differs ? own.from(pwv.source, variable, pwv.steps) : series?.values;
  };
  const rounded = (values?: Float32Array): number[] | null => (values ? roundAll(values, 2) : null);
  const temperatureC = stage('temperature');
  return {
    source: pwv?.source ?? null,
    ztdMm: rounded(stage('ztd')),
    pressureHpa: rounded(stage('pressure')),
    temperatureC: rounded(temperatureC),
    zhdMm: rounded(stage('zhd')),
    zwdMm: rounded(stage('zwd')),
    tmK: rounded(pwv && pwv.source !== 'file' ? temperatureC?.map(vapourTemperatureK) : undefined),
    pwvMm: rounded(pwv?.values),
  };
}
