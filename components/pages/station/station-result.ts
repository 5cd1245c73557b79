import type { ResultOf } from '@/lib/analysis/registry';
import type { StationKind } from '@/lib/formats/core/records';
import { type Variable, VARIABLES_AT } from '@/lib/variables/variables';

export type StationResult = ResultOf<'station'>;
export type EpochsResult = ResultOf<'epochs'>;
export type Identity = StationResult['station'];

/** The variable asked for, unless this kind of station cannot have it. */
export function variableAt(kind: StationKind, asked: Variable): Variable {
  return VARIABLES_AT[kind].includes(asked) ? asked : VARIABLES_AT[kind][0];
}

/** What to show of a station that lacks an input for the variable asked for. */
export function standIn({ lacks, station, variables }: StationResult): Variable | undefined {
  return lacks ? VARIABLES_AT[station.kind].find((variable) => variables.includes(variable)) : undefined;
}

/** Where the station's pressure and temperature come from, also while it is ZTD that is shown. */
export function airSource({ source, intermediates }: StationResult): StationResult['source'] {
  return source === 'delays' ? (intermediates?.source ?? null) : source;
}
