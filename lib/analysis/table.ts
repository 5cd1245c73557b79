import type { Result } from './analysis';
import { clausiusClapeyron } from './clausius-clapeyron';
import { contents } from './contents';
import { correlation } from './correlation';
import { coverage } from './coverage';
import { cubic } from './cubic';
import { eof } from './eof';
import { epochs } from './epochs';
import { geoid } from './geoid';
import { geoidGrid } from './geoid-grid';
import { gradient } from './gradient';
import { gradientBudget } from './gradient-budget';
import { mean } from './mean';
import { residual } from './residual';
import { scaleHeight } from './scale-height';
import { series } from './series';
import { station } from './station';
import { stationGradients } from './station-gradients';
import { stations } from './stations';
import { steps } from './steps';
import { trend } from './trend';
import { weatherCheck } from './weather-check';

/** Every analysis, under its name on the command line and in the API. */
export const ANALYSES = {
  'clausius-clapeyron': clausiusClapeyron,
  contents,
  correlation,
  coverage,
  cubic,
  eof,
  epochs,
  geoid,
  'geoid-grid': geoidGrid,
  gradient,
  'gradient-budget': gradientBudget,
  mean,
  residual,
  'scale-height': scaleHeight,
  series,
  station,
  'station-gradients': stationGradients,
  stations,
  steps,
  trend,
  'weather-check': weatherCheck,
};

export type AnalysisName = keyof typeof ANALYSES;
export type ResultOf<Name extends AnalysisName> = Result<ReturnType<(typeof ANALYSES)[Name]['run']>>;
