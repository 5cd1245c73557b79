import type { Result } from './analysis';
import { contents } from './contents';
import { geoid } from './geoid';
import { geoidGrid } from './geoid-grid';
import { stations } from './stations';

/** Every analysis, under its name on the command line and in the API. */
export const ANALYSES = {
  contents,
  geoid,
  'geoid-grid': geoidGrid,
  stations,
};

export type AnalysisName = keyof typeof ANALYSES;
export type ResultOf<Name extends AnalysisName> = Result<ReturnType<(typeof ANALYSES)[Name]['run']>>;
