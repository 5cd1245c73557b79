import { Random } from '../random';
import { dot } from './dot';
import { tridiagonalEigen } from './tridiagonal';

const STEPS_BETWEEN_CHECKS = 8;

/** A symmetric matrix, known by what it does to a vector. */
export interface Operator {
  size: number;
  multiply(vector: Float64Array): Float64Array;
  /** The residual at which an eigenpair counts as found, relative to the largest eigenvalue. */
  tolerance: number;
}

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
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
export function leadingEigenpairs(matrix: Operator, count: number): Eigenpair[] {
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
    return vectors
      .slice(0, count)
      .every(([last]) => Math.abs(coupling * last) <= matrix.tolerance * Math.abs(values[0]));
  };

  let scale = 0;
  for (let current = freshDirection(); ;) {
    const next = matrix.multiply(current);
    const step = basis.push(current);
    diagonal.push(dot(next, current));
    if (step === matrix.size) break;
    addScaled(next, -diagonal[step - 1], current);
    if (step > 1) addScaled(next, -offDiagonal[step - 2], basis[step - 2]);
    const length = orthogonalise(next, basis);
    scale = Math.max(scale, Math.abs(diagonal[step - 1]), length);
    // The basis has closed on itself, as it does when eigenvalues repeat. Their other copies lie outside it.
    const closed = length <= matrix.tolerance * scale;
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
