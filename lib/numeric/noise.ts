import { DAYS_PER_YEAR } from './days';
import { FEWEST_BLOCKS, MOST_BLOCKS, slowPower } from './noise-spectrum';
import { presentRange } from './seasonal-sums';
import { countPresent, studentP } from './statistics';

export interface Noise {
  /** The variance of the polynomial's highest term over what independent residuals would give. At least 1. */
  inflation: number;
  degreesOfFreedom: number;
}

export interface NoiseOptions {
  /** Of the seasonal fit that left these residuals. */
  degree: number;
  weights?: Float32Array;
  /** How many residuals there are, where that is known already. */
  count?: number;
  strideDays?: number;
}

/** Blocks of equally many values, so that gaps and sparse records need no special case. */
interface Blocks {
  sums: Float64Array;
  squares: Float64Array;
  weights: Float64Array;
  places: Float64Array;
}

function sumBlocks(residuals: Float32Array, weights: Float32Array | undefined, count: number, size: number): Blocks {
  const column = (): Float64Array => new Float64Array(size);
  const blocks = { sums: column(), squares: column(), weights: column(), places: column() };
  for (let block = 0, i = 0, seen = 0; block < size; block++) {
    // prettier-ignore
    let sum = 0, squares = 0, total = 0, place = 0;
    for (const until = Math.round(((block + 1) * count) / size); seen < until && i < residuals.length; i++) {
      const residual = residuals[i];
      if (residual !== residual) continue;
      const weight = weights === undefined ? 1 : weights[i];
      const term = weight * residual;
      sum += term;
      squares += term * term;
      total += weight;
      place += weight * i;
      seen++;
    }
    blocks.sums[block] = sum;
    blocks.squares[block] = squares;
    blocks.weights[block] = total;
    blocks.places[block] = place / total;
  }
  return blocks;
}

/** White's correction of a slope's variance, for noise that is stronger at the ends of the record or that the weights miss. */
function unevenness({ squares, weights, places }: Blocks, unitVariance: number): number {
  let [total, moment, observed, assumed] = [0, 0, 0, 0];
  for (let block = 0; block < places.length; block++) {
    total += weights[block];
    moment += weights[block] * places[block];
  }
  for (let block = 0; block < places.length; block++) {
    const leverage = (places[block] - moment / total) ** 2;
    observed += leverage * squares[block];
    assumed += leverage * weights[block] * unitVariance;
  }
  return observed / assumed;
}

function weightedMeanSquare(residuals: Float32Array, weights: Float32Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < residuals.length; i++) sum += weights[i] * residuals[i] ** 2 || 0;
  return sum / count;
}

/** How much correlated and uneven noise widens an error. `residuals` are those of a seasonal fit, NaN in gaps. */
export function noiseOf(residuals: Float32Array, options: NoiseOptions): Noise {
  const { degree, weights, count = countPresent(residuals), strideDays = 1 } = options;
  const independent = { inflation: 1, degreesOfFreedom: Math.max(3, count - degree - 5) };
  if (count < FEWEST_BLOCKS) return independent;
  const size = Math.min(MOST_BLOCKS, 2 ** Math.floor(Math.log2(count)));
  const blocks = sumBlocks(residuals, weights, count, size);
  const [start, end] = presentRange(residuals);
  const { power, degreesOfFreedom } = slowPower(blocks.sums, degree, ((end - start) * strideDays) / DAYS_PER_YEAR);
  const squares = blocks.squares.reduce((sum, value) => sum + value);
  const unitVariance = weights ? weightedMeanSquare(residuals, weights, count) : squares / count;
  const inflation = ((power * size) / squares) * unevenness(blocks, unitVariance);
  return Number.isFinite(inflation) ? { inflation: Math.max(1, inflation), degreesOfFreedom } : independent;
}

/** Two-sided. `sigma` is the error's standard deviation, which for Student's t is wider than its scale. */
export function pValueOf(estimate: number, sigma: number, degreesOfFreedom: number): number {
  return studentP(estimate / sigma / Math.sqrt(1 - 2 / degreesOfFreedom), degreesOfFreedom);
}
