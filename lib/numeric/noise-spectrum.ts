/**
 * The slow end of a residual series' spectrum, under ARMA(1,1): an AR(1) process beneath white noise.
 * The series comes as sums over up to 128 blocks. Sums of ARMA(1,1) are ARMA(1,1) again, and weather of a few days
 * joins the white part, which leaves the AR(1) part free for the slow variation that decides a trend's error.
 */
export const MOST_BLOCKS = 128;
export const FEWEST_BLOCKS = 16;

/** Cosine terms are pooled in bands, each from one of these numbers to the next. */
const BAND_STARTS = [1, 2, 3, 4, 5, 6, 9, 13, 19, 28, 42, 64, 92];
/** The AR(1) time scale as a share of the record, and its power at frequency zero over the white part's. */
const TIME_SCALES = [1 / 256, 1 / 128, 1 / 64, 1 / 32, 1 / 16, 1 / 8];
const POWER_RATIOS = Array.from({ length: 13 }, (_, i) => 2 ** (i - 1));
const PRIOR_OF_WHITE = 0.5;

interface Model {
  logPrior: number;
  /** By band: the expected square of a cosine term. */
  power: Float64Array;
  logPower: Float64Array;
}

interface Tables {
  /** The first half of each orthonormal cosine; the second is its mirror image. */
  cosines: Float64Array;
  bands: { start: number; end: number }[];
  models: Model[];
}

/** Exact for a finite record, which matters for the first few terms. The unit is the power at frequency zero. */
function powerOfAr1(cosine: Float64Array, phi: number): number {
  let [filtered, sum] = [0, 0];
  for (const value of cosine) {
    sum += value * (value + 2 * phi * filtered);
    filtered = value + phi * filtered;
  }
  return (sum * (1 - phi)) / (1 + phi);
}

function buildTables(size: number): Tables {
  const terms = Array.from({ length: size }, (_, k) =>
    new Float64Array(size).map((_, i) => Math.sqrt(2 / size) * Math.cos((Math.PI * k * (i + 0.5)) / size)),
  );
  const starts = BAND_STARTS.filter((start) => start < size);
  const bands = starts.map((start, i) => ({ start, end: starts[i + 1] ?? size }));
  const model = (prior: number, power: Float64Array): Model => ({
    logPrior: Math.log(prior),
    power,
    logPower: power.map(Math.log),
  });
  const models = TIME_SCALES.flatMap((scale) => {
    const phi = Math.exp(-1 / (scale * size));
    const shape = Float64Array.from(
      bands,
      ({ start, end }) => terms.slice(start, end).reduce((sum, term) => sum + powerOfAr1(term, phi), 0) / (end - start),
    );
    const prior = (1 - PRIOR_OF_WHITE) / (TIME_SCALES.length * POWER_RATIOS.length);
    return POWER_RATIOS.map((ratio) =>
      model(
        prior,
        shape.map((power) => 1 + ratio * power),
      ),
    );
  });
  models.push(model(PRIOR_OF_WHITE, new Float64Array(bands.length).fill(1)));
  return { cosines: Float64Array.from(terms.flatMap((term) => [...term.subarray(0, size / 2)])), bands, models };
}

const tablesBySize = new Map<number, Tables>();

function energyByBand(sums: Float64Array, { cosines, bands }: Tables): number[] {
  const half = sums.length / 2;
  const folded = new Float64Array(sums.length);
  for (let i = 0; i < half; i++) {
    folded[i] = sums[i] + sums[sums.length - 1 - i];
    folded[half + i] = sums[i] - sums[sums.length - 1 - i];
  }
  return bands.map(({ start, end }) => {
    let energy = 0;
    for (let k = start; k < end; k++) {
      let term = 0;
      for (let i = 0, from = k & 1 ? half : 0; i < half; i++) term += cosines[k * half + i] * folded[from + i];
      energy += term * term;
    }
    return energy;
  });
}

export interface SlowPower {
  /** The variance that one block's sum would have in white noise of this power. */
  power: number;
  /** Of a Student's t that is as uncertain about its scale. */
  degreesOfFreedom: number;
}

/**
 * The noise power at the frequency of a polynomial's highest term. The fit has emptied that frequency, so it is
 * extrapolated, and no record pins the time scale down: the answer is the mean over a grid of models, each weighted by
 * its Whittle likelihood. The best model alone would give errors that are too small.
 */
export function slowPower(sums: Float64Array, degree: number, years: number): SlowPower {
  const tables = tablesBySize.get(sums.length) ?? buildTables(sums.length);
  tablesBySize.set(sums.length, tables);
  const { bands, models } = tables;
  const energies = energyByBand(sums, tables);
  // The fit took the first terms, and two at each of the annual and the semi-annual frequency.
  const counts = bands.map(({ start, end }) => {
    const taken = [2 * years, 4 * years].filter((k) => Math.round(k) >= start && Math.round(k) < end).length;
    return start <= degree ? 0 : Math.max(0, end - start - 2 * taken);
  });
  const count = counts.reduce((sum, n) => sum + n);

  const logWeights = new Float64Array(models.length);
  const powers = new Float64Array(models.length);
  let best = -Infinity;
  for (let m = 0; m < models.length; m++) {
    const { logPrior, power, logPower } = models[m];
    let scaled = 0;
    let logDeterminant = 0;
    for (let band = 0; band < counts.length; band++) {
      if (counts[band] === 0) continue;
      scaled += energies[band] / power[band];
      logDeterminant += counts[band] * logPower[band];
    }
    logWeights[m] = logPrior - (logDeterminant + count * Math.log(scaled)) / 2;
    powers[m] = (power[Math.max(0, degree - 1)] * scaled) / (count - 2);
    best = Math.max(best, logWeights[m]);
  }
  let [total, first, second] = [0, 0, 0];
  for (let m = 0; m < models.length; m++) {
    const weight = Math.exp(logWeights[m] - best);
    total += weight;
    first += weight * powers[m];
    second += weight * powers[m] ** 2;
  }
  const relativeVariance = ((second * total) / first ** 2) * (1 + 2 / Math.max(1, count - 4)) - 1;
  return { power: first / total, degreesOfFreedom: 4 + 2 / relativeVariance };
}
