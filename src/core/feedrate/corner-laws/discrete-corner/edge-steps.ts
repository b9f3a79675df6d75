/**
 * One edge in whole periods, from a given first step to a given last one. It stands in for the
 * discrete model of Li, Gao, Zhang and Sun (equations 3.34 to 3.40), which can overrun the edge.
 */

/** In mm and periods. */
export interface Edge {
  readonly length: number;
  /** The longest step, and the most by which a step may differ from the one before. */
  readonly cap: number;
  readonly gain: number;
}

/** Steps that change evenly. Only a run of equal steps may last a fraction of a period. */
export interface StepRun {
  readonly first: number;
  readonly change: number;
  readonly periods: number;
}

export const runLength = ({ first, change, periods }: StepRun): number =>
  periods * (first + (change * (periods - 1)) / 2);

const total = (runs: readonly StepRun[]) => runs.reduce((sum, run) => sum + runLength(run), 0);

/** The longest step that one end of an edge can have, if the other's is `step` and no longer. */
export function reachableStep({ length, gain }: Edge, step: number): number {
  // The most rises n with (n + 1)·step + gain·n(n − 1)/2 within the length.
  const b = step / gain - 0.5;
  const rises = Math.floor(Math.sqrt(b * b + (2 * Math.max(0, length - step)) / gain) - b);
  if (rises < 1) return step;
  const fitting = (length - step) / rises + (gain * (rises - 1)) / 2;
  return Math.max(step, Math.min(step + rises * gain, fitting));
}

/** `count` steps, `share` of the way from the shortest that join p and q to the longest. */
function envelope({ cap, gain }: Edge, p: number, q: number, count: number, share: number) {
  const last = count - 1;
  const stepAt = (j: number) =>
    share * Math.min(p + j * gain, q + (last - j) * gain, cap) +
    (1 - share) * Math.max(p - j * gain, q - (last - j) * gain, 0);
  const skew = (q - p) / (2 * gain);
  const bends = [
    ...(share > 0 ? [(cap - p) / gain, last - (cap - q) / gain, last / 2 + skew] : []),
    ...(share < 1 ? [p / gain, last - q / gain, last / 2 - skew] : []),
  ];
  const ends = bends.map((j) => Math.floor(j) + 1).filter((j) => j > 0 && j < count);
  const runs: StepRun[] = [];
  let from = 0;
  for (const end of [...ends.sort((a, b) => a - b), count]) {
    const periods = end - from;
    if (periods === 0) continue;
    const first = stepAt(from);
    runs.push({ first, change: (stepAt(end - 1) - first) / Math.max(1, periods - 1), periods });
    from = end;
  }
  return runs;
}

/** The quickest steps that start with p, end with q and cover the edge. Each must reach the other. */
export function stepsAlong(edge: Edge, p: number, q: number): StepRun[] {
  const { length, cap, gain } = edge;
  const longest = (count: number) => total(envelope(edge, p, q, count, 1));
  const fewest = Math.max(0, Math.ceil(Math.abs(q - p) / gain - 1e-9)) + 1;
  let low = Math.max(fewest, Math.floor(length / cap)) - 1;
  let count = low + 1;
  for (let stride = 1; longest(count) < length; stride *= 2) [low, count] = [count, count + stride];
  while (count - low > 1) {
    const middle = Math.floor((low + count) / 2);
    if (longest(middle) < length) low = middle;
    else count = middle;
  }
  const least = total(envelope(edge, p, q, count, 0));
  if (least <= length || count === fewest) {
    const spread = longest(count) - least;
    return envelope(edge, p, q, count, spread > 0 ? Math.max(0, (length - least) / spread) : 1);
  }
  // The residue prolongs the fastest step. That shifts all later samples, as equation 4.10 does.
  const runs = envelope(edge, p, q, count - 1, 1);
  const ends = runs.flatMap(({ first, change, periods }) => [
    first,
    first + change * (periods - 1),
  ]);
  const fastest = Math.max(...ends);
  const hold = { first: fastest, change: 0, periods: (length - total(runs)) / fastest };
  runs.splice(Math.ceil(ends.indexOf(fastest) / 2), 0, hold);
  return runs;
}
