import { greatest } from 'd3-array';

const REFINEMENTS = 4;

function squaredDistance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

function centreOf(members: readonly number[], points: readonly Float32Array[]): Float32Array {
  const centre = new Float32Array(points[0].length);
  for (const member of members) for (let i = 0; i < centre.length; i++) centre[i] += points[member][i];
  return centre.map((sum) => sum / members.length);
}

/**
 * Sorts records into groups that cover nearly the same times, by halving the most mixed group again and again.
 * `coverages` has each record's count of days in each stretch of time.
 */
export function likeRecords(coverages: readonly Float32Array[], mostGroups: number): number[][] {
  const groupOf = (members: number[]): { members: number[]; centre: Float32Array; scatter: number } => {
    const centre = centreOf(members, coverages);
    return { members, centre, scatter: members.reduce((sum, i) => sum + squaredDistance(coverages[i], centre), 0) };
  };
  const groups = [groupOf([...coverages.keys()])];
  while (groups.length < mostGroups) {
    const worst = greatest(groups, ({ scatter }) => scatter)!;
    if (worst.scatter === 0) break;
    const farthest = greatest(worst.members, (i) => squaredDistance(coverages[i], worst.centre))!;
    let centres = [worst.centre, coverages[farthest]];
    let halves: number[][] = [];
    for (let pass = 0; pass < REFINEMENTS; pass++) {
      const next: number[][] = [[], []];
      for (const i of worst.members)
        next[+(squaredDistance(coverages[i], centres[1]) < squaredDistance(coverages[i], centres[0]))].push(i);
      if (next.some(({ length }) => length === 0)) break;
      centres = (halves = next).map((half) => centreOf(half, coverages));
    }
    if (halves.length === 0) worst.scatter = 0;
    else groups.splice(groups.indexOf(worst), 1, ...halves.map(groupOf));
  }
  return groups.map(({ members }) => members);
}
