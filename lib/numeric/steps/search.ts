import { Composite } from './composite';
import type { Cut } from './cuts';
import type { FittedLink, StepGraph } from './graph';
import { BLOCK_DAYS } from './link';
import { type Sizes, solveSteps } from './solve';

/** A step's size over its error. It is high because every date of every station is tried. */
const THRESHOLD = 5;
const LEAST_BLOCKS_BESIDE = 6;
const MOST_PER_STATION = 10;
const MOST_ROUNDS = 40;
/** Noise is measured between means over a month and over half a year, and the larger counts. */
const NOISE_SCALES_BLOCKS = [3, 18];
const DATING_REACH_DAYS = 45;
/** Beside neighbours, the station's own series only decides which of two stations alone together has stepped. */
const OWN_WEIGHT = 1e-3;
const NORMAL_QUARTILE_RANGE = 1.349;

interface Proposal {
  block: number;
  /** How much of the links' misfit the step explains. */
  gain: number;
}

function weightedLinks(graph: StepGraph, station: number): { link: FittedLink; weight: number }[] {
  const own = graph.ownLink(station);
  const pairs = graph.usableLinks(station).map((link) => ({ link, weight: 1 / link.fit.unitVariance }));
  return own ? [...pairs, { link: own, weight: OWN_WEIGHT / own.fit.unitVariance }] : pairs;
}

/** With `countOnly`, each value above zero counts as one. */
function runningSums(values: Float64Array, countOnly: boolean = false): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + (countOnly ? +(values[i] > 0) : values[i]);
  return sums;
}

/** From the quartiles of the jumps between adjacent windows, so that other steps do not hide this one. */
function robustVariance(sums: Float64Array, weights: Float64Array, width: number, stepBlock: number): number {
  const jumps: number[] = [];
  for (let at = width; at + width < sums.length; at += Math.min(width, 6)) {
    const [before, after] = [weights[at] - weights[at - width], weights[at + width] - weights[at]];
    if (Math.abs(at - stepBlock) < width || !(before > 0 && after > 0)) continue;
    const jump = (sums[at + width] - sums[at]) / after - (sums[at] - sums[at - width]) / before;
    jumps.push(jump * Math.sqrt((before * after) / (before + after)));
  }
  if (jumps.length < 8) return NaN;
  const sorted = Float64Array.from(jumps).sort();
  const quarter = Math.floor(sorted.length / 4);
  return ((sorted[sorted.length - 1 - quarter] - sorted[quarter]) / NORMAL_QUARTILE_RANGE) ** 2;
}

/** The station's most likely further step, if it is significant. */
function propose(graph: StepGraph, station: number, composite: Composite): Proposal | null {
  const links = weightedLinks(graph, station);
  if (links.length === 0) return null;
  composite.clear();
  for (const { link, weight } of links) {
    composite.add(link, station, weight);
    composite.addInformation(link, station, weight);
  }
  const { information } = composite;
  const [sums, weights] = [runningSums(composite.sums), runningSums(composite.weights)];
  const filled = runningSums(composite.weights, true);
  const ends = [...graph.cuts[station].map((cut) => links[0].link.blockAfter(cut)), information.length];
  const best = { block: -1, gain: 0 };
  ends.forEach((end, i) => {
    const start = ends[i - 1] ?? 0;
    for (let block = start; block < end; block++) {
      if (Math.min(filled[block] - filled[start], filled[end] - filled[block]) < LEAST_BLOCKS_BESIDE) continue;
      // Residuals sum to zero, so the sum before the block is as large as the sum after it.
      const gain = sums[block] ** 2 / information[block];
      if (gain > best.gain && information[block] > 1e-9 * weights[end]) Object.assign(best, { block, gain });
    }
  });
  const [monthly, halfYearly] = NOISE_SCALES_BLOCKS.map((width) => robustVariance(sums, weights, width, best.block));
  // Links are weighted to unit variance. Far below that, the series is noiseless and what is left is rounding.
  const floor = links.length > 1 ? 0.25 : 0.25 * links[0].weight * links[0].link.fit.unitVariance;
  return best.gain > THRESHOLD ** 2 * Math.max(floor, monthly, halfYearly || 0) ? best : null;
}

/** Adds a cut at the block, and moves it to the day that the daily values favour. */
function place(graph: StepGraph, station: number, { block }: Proposal): Cut {
  const { firstDay, series } = graph.network;
  const others = graph.cuts[station];
  const rough = { firstDay: firstDay + block * BLOCK_DAYS, day: firstDay + block * BLOCK_DAYS };
  graph.setCuts(station, [...others, rough]);
  const links = weightedLinks(graph, station);
  const hasValue = (day: number): boolean => !Number.isNaN(series[station][day - firstDay]);
  const days: number[] = [];
  for (let day = rough.day - 1; day >= firstDay && days.length < DATING_REACH_DAYS; day--) {
    if (others.some((cut) => day < cut.day + BLOCK_DAYS && cut.day < rough.day)) break;
    if (hasValue(day)) days.unshift(day);
  }
  const until = Math.min(
    firstDay + series[station].length,
    others.find((cut) => cut.day > rough.day)?.firstDay ?? Infinity,
  );
  for (
    let day = rough.day, most = days.length + DATING_REACH_DAYS;
    day < until - BLOCK_DAYS && days.length < most;
    day++
  ) {
    if (hasValue(day)) days.push(day);
  }
  let [bestDay, bestGain, gain] = [rough.day, -Infinity, 0];
  for (const day of days) {
    if (gain > bestGain) [bestDay, bestGain] = [day, gain];
    for (const { link, weight } of links) gain += weight * link.gainIfBefore(rough, day) || 0;
  }
  const cut = { firstDay: bestDay, day: bestDay };
  graph.setCuts(station, [...others, cut]);
  return cut;
}

/**
 * Adds likely undocumented steps to the graph, and returns them. A step shows in the neighbours' differences
 * too, so in each round only a station that explains more than all its neighbours gets one.
 */
function addCandidates(graph: StepGraph): Set<Cut> {
  const composite = new Composite(graph.workspace);
  const found = new Set<Cut>();
  const foundAt = (station: number): Cut[] => graph.cuts[station].filter((cut) => found.has(cut));
  const proposals = new Map<number, Proposal>();
  let changed = new Set(graph.cuts.keys());
  for (let round = 0; round < MOST_ROUNDS && changed.size > 0; round++) {
    for (const station of changed) {
      const proposal = foundAt(station).length < MOST_PER_STATION ? propose(graph, station, composite) : null;
      if (proposal) proposals.set(station, proposal);
      else proposals.delete(station);
    }
    const leaders = [...proposals].filter(([station, { gain }]) =>
      graph.neighbours(station).every((other) => {
        const rival = proposals.get(other)?.gain ?? 0;
        return gain > rival || (gain === rival && station < other);
      }),
    );
    for (const [station, proposal] of leaders) found.add(place(graph, station, proposal));
    changed = new Set(leaders.flatMap(([station]) => [station, ...graph.neighbours(station)]));
  }

  // An early find was made with later ones still in the data. Each must stand again, now that the others are known.
  for (const station of graph.cuts.keys()) {
    for (const cut of foundAt(station)) {
      found.delete(cut);
      graph.setCuts(
        station,
        graph.cuts[station].filter((other) => other !== cut),
      );
      const proposal = propose(graph, station, composite);
      if (proposal) found.add(place(graph, station, proposal));
    }
  }
  return found;
}

/** Adds the significant undocumented steps to the graph's cuts, and sizes all of them together. */
export function searchAndSolve(graph: StepGraph): Sizes[] {
  const found = addCandidates(graph);
  const solved = solveSteps(graph);
  // The search judges by noise over months. The final errors also know of slower variation.
  const kept = solved.map(({ sizes, covariance }, station) =>
    graph.cuts[station].filter((cut, i) => !found.has(cut) || sizes[i] ** 2 > THRESHOLD ** 2 * covariance[i][i]),
  );
  const pruned = [...kept.keys()].filter((station) => kept[station].length < graph.cuts[station].length);
  for (const station of pruned) graph.setCuts(station, kept[station]);
  return pruned.length > 0 ? solveSteps(graph) : solved;
}
