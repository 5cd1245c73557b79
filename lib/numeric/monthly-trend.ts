import { dot } from './cholesky';
import { mean, studentP } from './statistics';

/** The time scale of the slow noise in months, and its variance over that of the month-to-month noise. */
const TIME_SCALES = [1, 2, 4, 8, 16, 32, 64];
const VARIANCE_RATIOS = [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];
const FEWEST_MONTHS = 6;

export interface MonthlyTrend {
  /** The places of the first month and the last that have a value. */
  first: number;
  last: number;
  perYear: number;
  /** 1.96 of them make the 95 % interval. */
  sigma: number;
  pValue: number;
  /** The series without what is left of its seasons, about zero, and the line through it. NaN in gaps. */
  anomalies: Float64Array;
  line: Float64Array;
}

/** Each value less the mean of its calendar month. */
function withoutMonthMeans(months: number[], values: number[]): number[] {
  const means = Array.from({ length: 12 }, (_, month) => mean(values.filter((_, i) => months[i] % 12 === month)));
  return values.map((value, i) => value - means[months[i] % 12]);
}

/**
 * Under one noise model, of unit month-to-month variance: how well it explains the values once a line is taken out, and the
 * variance that it gives the least-squares slope. A Kalman filter whitens the values and the line's two columns.
 */
function judge(
  months: number[],
  times: number[],
  values: number[],
  scale: number,
  ratio: number,
  freedom: number,
): { logLikelihood: number; variance: number } {
  const states = [0, 0, 0];
  // prettier-ignore
  let uncertainty = ratio, logDeterminant = 0, oo = 0, ot = 0, tt = 0, oy = 0, ty = 0, yy = 0, filtered = 0, lagged = 0;
  months.forEach((month, i) => {
    const decay = Math.exp(-(month - (months[i - 1] ?? -Infinity)) / scale);
    uncertainty = decay * decay * (uncertainty - ratio) + ratio;
    const spread = uncertainty + 1;
    const [o, t, y] = [1, times[i], values[i]].map((value, k) => {
      const surprise = value - decay * states[k];
      states[k] = decay * states[k] + (uncertainty / spread) * surprise;
      return surprise / Math.sqrt(spread);
    });
    uncertainty /= spread;
    logDeterminant += Math.log(spread);
    [oo, ot, tt, oy, ty, yy] = [oo + o * o, ot + o * t, tt + t * t, oy + o * y, ty + t * y, yy + y * y];
    lagged += times[i] * decay * filtered;
    filtered = times[i] + decay * filtered;
  });
  const determinant = oo * tt - ot * ot;
  const squares = Math.max(1e-300, yy - (tt * oy * oy - 2 * ot * oy * ty + oo * ty * ty) / determinant);
  const timeSquares = dot(times, times);
  return {
    logLikelihood: -(logDeterminant + Math.log(determinant) + (months.length - 2) * Math.log(squares)) / 2,
    variance: ((squares / freedom) * ((1 + ratio) * timeSquares + 2 * ratio * lagged)) / timeSquares ** 2,
  };
}

/**
 * The trend of one monthly series, with NaN in gaps. A region's mean has little weather left, and its error lies in slow
 * variation, which one record cannot pin down. So the error is that of a mixture of noise models, each weighted by how well it fits.
 */
export function monthlyTrend(series: Float64Array): MonthlyTrend | null {
  const months = [...series.keys()].filter((month) => !Number.isNaN(series[month]));
  const freedom = months.length - new Set(months.map((month) => month % 12)).size - 1;
  if (months.length < FEWEST_MONTHS || freedom < 2) return null;
  const years = months.map((month) => month / 12);
  const given = months.map((month) => series[month]);
  const ownYears = withoutMonthMeans(months, years);
  const perYear = dot(ownYears, given) / dot(ownYears, ownYears);
  const middle = mean(years);
  const times = years.map((year) => year - middle);
  const residuals = withoutMonthMeans(
    months,
    given.map((value, i) => value - perYear * times[i]),
  );

  const models = TIME_SCALES.flatMap((scale) =>
    VARIANCE_RATIOS.map((ratio) => judge(months, times, residuals, scale, ratio, freedom)),
  );
  // Between favouring no time scale, which is too wide for plain weather, and Jeffreys' prior, too narrow for slow noise.
  const priors = TIME_SCALES.flatMap((scale) => VARIANCE_RATIOS.map(() => scale ** -0.25));
  const best = Math.max(...models.map(({ logLikelihood }) => logLikelihood));
  const shares = models.map(({ logLikelihood }, m) => priors[m] * Math.exp(logLikelihood - best));
  const beyond = (size: number): number =>
    mean(
      models.map(({ variance }) => studentP(size / Math.sqrt(variance), freedom)),
      shares,
    );
  let [low, high] = [0, 20 * Math.sqrt(Math.max(...models.map(({ variance }) => variance)))];
  for (let round = 0; round < 24; round++) {
    if (beyond((low + high) / 2) > 0.05) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const [first, last] = [months[0], months[months.length - 1]];
  const [anomalies, line] = [
    series.map(() => NaN),
    series.map((_, month) => (month >= first && month <= last ? perYear * (month / 12 - middle) : NaN)),
  ];
  months.forEach((month, i) => (anomalies[month] = residuals[i] + line[month]));
  return { first, last, perYear, sigma: high / 1.96, pValue: beyond(perYear), anomalies, line };
}
