import { Random } from '../random';
import type { SymmetricMatrix } from './covariance';
import { tridiagonalEigen } from './tridiagonal';

/** The residual at which an eigenpair counts as found, relative to the largest eigenvalue. */
const TOLERANCE = 1e-10;
const STEPS_BETWEEN_CHECKS = 8;

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

// Kept apart from the general one, which sees many kinds of array and is several times slower for it.
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

/** Each stored element serves twice, and four rows share each pass over the vectors. */
function multiply({ size, stride, values }: SymmetricMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let top = 0; top < size; top += 4) {
    const fused = top + 4 <= size ? top : 0;
    if (fused > 0) {
      const x0 = x[top],
        x1 = x[top + 1],
        x2 = x[top + 2],
        x3 = x[top + 3];
      let sum0 = 0,
        sum1 = 0,
        sum2 = 0,
        sum3 = 0;
      for (let j = 0, at = top * stride; j < fused; j++, at++) {
        const a0 = values[at],
          a1 = values[at + stride],
          a2 = values[at + 2 * stride],
          a3 = values[at + 3 * stride];
        const xj = x[j];
        sum0 += a0 * xj;
        sum1 += a1 * xj;
        sum2 += a2 * xj;
        sum3 += a3 * xj;
        product[j] += a0 * x0 + a1 * x1 + (a2 * x2 + a3 * x3);
      }
      product.set([sum0, sum1, sum2, sum3], top);
    }
    for (let i = top; i < Math.min(top + 4, size); i++) {
      for (let j = fused; j < i; j++) {
        product[i] += values[i * stride + j] * x[j];
        product[j] += values[i * stride + j] * x[i];
      }
      product[i] += values[i * stride + i] * x[i];
    }
  }
  return product;
}

/** Takes the basis out of the vector and returns the length left. A second pass mends what cancellation spoiled. */
function orthogonalise(vector: Float64Array, basis: readonly Float64Array[]): number {
  let length = Math.sqrt(dot(vector, vector));
  for (let pass = 0; pass < 3; pass++) {
    const before = length;
    for (const member of basis) addScaled(vector, -dot(vector, member), member);
    length = Math.sqrt(dot(vector, vector));
    if (length > before / 2) break;
  }
  return length;
}

/**
 * The largest eigenvalues with their unit eigenvectors, by Lanczos's method with full reorthogonalisation. It runs
 * until they have converged: a flat spectrum takes more steps, and at worst as many as there are rows, where it is exact.
 */
export function leadingEigenpairs(matrix: SymmetricMatrix, count: number): Eigenpair[] {
  const random = new Random(1);
  const basis: Float64Array[] = [];
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  const freshDirection = (): Float64Array => {
    const vector = Float64Array.from({ length: matrix.size }, () => random.normal());
    const length = orthogonalise(vector, basis);
    return vector.map((value) => value / length);
  };
  const hasConverged = (coupling: number): boolean => {
    const { values, vectors } = tridiagonalEigen(diagonal, offDiagonal, basis.length - 1);
    return vectors.slice(0, count).every(([last]) => Math.abs(coupling * last) <= TOLERANCE * Math.abs(values[0]));
  };

  let scale = 0;
  for (let current = freshDirection(); ;) {
    const next = multiply(matrix, current);
    const step = basis.push(current);
    diagonal.push(dot(next, current));
    if (step === matrix.size) break;
    addScaled(next, -diagonal[step - 1], current);
    if (step > 1) addScaled(next, -offDiagonal[step - 2], basis[step - 2]);
    const length = orthogonalise(next, basis);
    scale = Math.max(scale, Math.abs(diagonal[step - 1]), length);
    // The basis has closed on itself, as it does when eigenvalues repeat. Their other copies lie outside it.
    const closed = length <= TOLERANCE * scale;
    if (!closed && step > count && step % STEPS_BETWEEN_CHECKS === 0 && hasConverged(length)) break;
    offDiagonal.push(closed ? 0 : length);
    current = closed ? freshDirection() : next.map((value) => value / length);
  }

  const { values, vectors } = tridiagonalEigen(diagonal, offDiagonal);
  return values.slice(0, count).map((value, k) => {
    const vector = new Float64Array(matrix.size);
    basis.forEach((member, i) => addScaled(vector, vectors[k][i], member));
    return { value, vector };
  });
}
