import type { ResultOf } from '@/lib/analysis/table';

export type StationResult = ResultOf<'station'>;
export type EpochsResult = ResultOf<'epochs'>;
export type Identity = StationResult['station'];
