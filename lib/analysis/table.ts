import type { Result } from './analysis';
import { geoidGrid } from './geoid-grid';
import { geoid } from './geoid';
import { stations } from './stations';

/** Every analysis, under its name on the command line and in the API. */
export const ANALYSES = {
  'geoid-grid': geoidGrid,
  geoid,
  stations,
};

export type AnalysisName = keyof typeof ANALYSES;
export type ResultOf<Name extends AnalysisName> = Result<ReturnType<(typeof ANALYSES)[Name]['run']>>;
