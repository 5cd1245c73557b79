export interface TridiagonalEigen {
  /** Largest first. */
  values: number[];
  /** For each eigenvalue, the components of its eigenvector from `firstComponent` on. */
  vectors: Float64Array[];
}

/**
 * Eigenpairs of a symmetric tridiagonal matrix, by QL steps with Wilkinson's shift. `offDiagonal[i]` joins i and i + 1.
 * The cost is proportional to the number of components wanted, so asking for the last alone is cheap.
 */
export function tridiagonalEigen(
  diagonal: readonly number[],
  offDiagonal: readonly number[],
  firstComponent = 0,
): TridiagonalEigen {
  const size = diagonal.length;
  const d = Float64Array.from(diagonal);
  const e = Float64Array.from(diagonal, (_, i) => (i < size - 1 ? offDiagonal[i] : 0));
  const vectors = diagonal.map((_, i) => {
    const unit = new Float64Array(size - firstComponent);
    if (i >= firstComponent) unit[i - firstComponent] = 1;
    return unit;
  });
  const negligible = Number.EPSILON * Math.max(...d.map((value, i) => Math.abs(value) + Math.abs(e[i])));

  for (let top = 0; top < size;) {
    let bottom = top;
    while (Math.abs(e[bottom]) > negligible) bottom++;
    if (bottom === top) {
      top++;
      continue;
    }
    const ratio = (d[top + 1] - d[top]) / (2 * e[top]);
    let pivot = d[bottom] - d[top] + e[top] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
    let [sine, cosine, change] = [1, 1, 0];
    for (let i = bottom - 1; i >= top; i--) {
      const bulge = sine * e[i];
      const coupling = cosine * e[i];
      const radius = Math.sqrt(bulge * bulge + pivot * pivot);
      e[i + 1] = radius;
      sine = radius > 0 ? bulge / radius : 0;
      cosine = radius > 0 ? pivot / radius : 1;
      const lower = d[i + 1] - change;
      const mixed = (d[i] - lower) * sine + 2 * cosine * coupling;
      change = sine * mixed;
      d[i + 1] = lower + change;
      pivot = cosine * mixed - coupling;
      rotate(vectors[i], vectors[i + 1], cosine, sine);
    }
    d[top] -= change;
    e[top] = pivot;
    e[bottom] = 0;
  }
  const order = [...d.keys()].sort((a, b) => d[b] - d[a]);
  return { values: order.map((i) => d[i]), vectors: order.map((i) => vectors[i]) };
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const previous = b[k];
    b[k] = sine * a[k] + cosine * previous;
    a[k] = cosine * a[k] - sine * previous;
  }
}
