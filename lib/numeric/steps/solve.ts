import { cholesky, inverseColumn } from '../cholesky';
import { localInverse, solveSparse, type SparseMatrix } from '../sparse';
import { Composite } from './composite';
import type { Cut } from './cuts';
import type { StepGraph } from './graph';

/** What a size rests on: differences from neighbours, the fit to the station's own series, or too little data. */
export type StepBasis = 'neighbours' | 'fit' | 'none';

/** By the station's cuts. */
export interface Sizes {
  sizes: number[];
  bases: StepBasis[];
  covariance: number[][];
}

/** Stands for no knowledge where a station's own series is too short to fit. */
const UNKNOWN_VARIANCE = 1e6;
/** How many steps of other stations are allowed for in a step's error. */
const ERROR_REACH = 16;

function ownFit(graph: StepGraph, station: number, composite: Composite): Omit<Sizes, 'bases'> | null {
  const link = graph.ownLink(station);
  if (!link || link.fit.terms.length === 0) return null;
  const { information, sizes, unitVariance } = link.fit;
  const factor = cholesky(information.flat(), sizes.length);
  if (factor.rank < sizes.length) return null;
  composite.clear();
  composite.add(link, station, 1 / unitVariance);
  const scale = unitVariance * Math.max(1, composite.varianceFactor());
  return { sizes, covariance: sizes.map((_, i) => inverseColumn(factor, i).map((entry) => scale * entry)) };
}

function pairEquations(graph: StepGraph, unknowns: Map<Cut, number>): { matrix: SparseMatrix; right: number[] } {
  const matrix = Array.from(unknowns.values(), (i) => new Map([[i, 0]]));
  const right = matrix.map(() => 0);
  for (const station of graph.cuts.keys()) {
    for (const { stations, fit } of graph.usableLinks(station)) {
      if (stations[0] !== station) continue;
      const at = fit.terms.map(({ cut }) => unknowns.get(cut)!);
      at.forEach((row, i) => {
        right[row] += fit.right[i] / fit.unitVariance;
        at.forEach((column, j) => {
          matrix[row].set(column, (matrix[row].get(column) ?? 0) + fit.information[i][j] / fit.unitVariance);
        });
        // Rounding can leave a step outside the shared days with a trace of negative information.
        matrix[row].set(row, matrix[row].get(row)! + 1e-9 / fit.unitVariance);
      });
    }
  }
  return { matrix, right };
}

/**
 * Sizes every cut of the network in one least-squares problem over all usable links.
 *
 * Differences cannot see a step that all neighbours take on the same day, nor one at a lone station. So each station's
 * own fit joins as a weak prior. Those fits share their weather, and together they weigh as one.
 */
export function solveSteps(graph: StepGraph): Sizes[] {
  const { cuts } = graph;
  const composite = new Composite(graph.workspace);
  const unknowns = new Map(cuts.flat().map((cut, i) => [cut, i]));
  const own = cuts.map((_, station) => ownFit(graph, station, composite));
  const priorSizes = cuts.flatMap((list, station) => list.map((_, i) => own[station]?.sizes[i] ?? 0));
  const precisions = cuts.flatMap((list, station) =>
    list.map((_, i) => 1 / (own[station]?.covariance[i][i] ?? UNKNOWN_VARIANCE)),
  );
  const priors = precisions.map((precision) => precision / cuts.length);
  const { matrix, right } = pairEquations(graph, unknowns);
  matrix.forEach((row, i) => row.set(i, row.get(i)! + priors[i]));
  const sizes = solveSparse(
    matrix,
    right.map((sum, i) => sum + priors[i] * priorSizes[i]),
  );
  // How far each size would move if every own fit moved by one.
  const priorShares = solveSparse(matrix, priors);

  return cuts.map((list, station): Sizes => {
    if (list.length === 0) return { sizes: [], bases: [], covariance: [] };
    const at = list.map((cut) => unknowns.get(cut)!);
    const shares = at.map((i) => Math.min(1, Math.max(0, priorShares[i])));
    composite.clear();
    for (const link of graph.usableLinks(station)) composite.add(link, station, 1 / link.fit.unitVariance);
    const factor = composite.varianceFactor();
    const local = localInverse(matrix, at, ERROR_REACH, precisions);
    const covariance = shares.map((a, i) =>
      shares.map((b, j) => (1 - a) * (1 - b) * factor * local[i][j] + a * b * (own[station]?.covariance[i][j] ?? 0)),
    );
    const bases = shares.map((share) => (share < 0.5 ? 'neighbours' : own[station] ? 'fit' : 'none'));
    return { sizes: at.map((i) => sizes[i]), bases, covariance };
  });
}
