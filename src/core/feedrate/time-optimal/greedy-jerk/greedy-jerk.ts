/**
 * K. Zhang, C.-M. Yuan, X.-S. Gao and H. Li, "A Greedy Algorithm for Feedrate Planning of CNC
 * Machines along Curved Tool Paths with Confined Jerk", 2012: algorithm FP_CJ.
 *
 * Departures: any number of axes, each with a velocity limit. The systems (39) to (42) are solved by
 * shooting from P, and the first join found is kept. Jerk is tested along ITR₂ and ITR₃ too, which
 * step 2 omits. The algorithm is not complete, and where it finds no trajectory `lp-jerk` stands in.
 */
import { createJet } from '../../../geometry/curves.ts';
import { evaluateByArcLength } from '../../../geometry/evaluate.ts';
import { curvatureJump, TANGENT_ANGLE, turnAngle } from '../../../geometry/junction.ts';
import { type Path, Stop } from '../../../geometry/path.ts';
import { feedAt } from '../../../machine/feed.ts';
import type { Limits } from '../../../machine/machine.ts';
import { GridPlanner, type GridScheme, planOnGrid } from '../../common/grid-program/planner.ts';
import { defineFeedrate, type FeedrateContext } from '../../feedrate.ts';
import { MotionBuilder } from '../../motion.ts';
import { createZone, Joins } from '../../optimal/joins.ts';
import { SpeedCap } from '../../optimal/speed-cap.ts';
import { isStraight, planStraight } from '../../optimal/straight-move.ts';
import type { Step } from './follow.ts';
import { sketchSolution } from './sketch.ts';
import { Track } from './track.ts';
import { solveGreedily, type Trajectory } from './trajectory.ts';
import { writeSteps } from './write-steps.ts';

const STAND_IN: GridScheme = {
  cells: 100,
  betweenNodes: true,
  jerk: { form: 'tangent', objective: 'speed', rounds: 2 },
};

const CHORD_FAULT = 'has no arc that follows the chord-error limit';

/** A jump in the path is crossed if it leaves this share of every limit. */
const SLIGHT_JUMP = 0.9;

/** What the jumps beside pieces `first` up to `end` leave of each limit, at the worst place. */
function leftByJumps(path: Path, joins: Joins, first: number, end: number) {
  const least = createZone();
  for (let piece = first; piece < end; piece++) {
    if (!joins.isGuarded(piece)) continue;
    joins.forEachZone(piece, path.length[piece], createZone(), (zone) => {
      for (const key of ['acceleration', 'jerk', 'chordError', 'accelerationCap'] as const) {
        least[key] = Math.min(least[key], zone[key]);
      }
    });
  }
  return least;
}

/** The path with a stop wherever it is not as good as C². */
function stopAtJumps(path: Path, { limits, note }: FeedrateContext<unknown>): Path {
  const joins = new Joins(path, limits);
  const stop = path.stop.slice();
  for (let i = 0; i + 1 < path.count; i++) {
    if (joins.rests[i] || (turnAngle(path, i) <= TANGENT_ANGLE && curvatureJump(path, i) === 0))
      continue;
    const { acceleration, jerk, chordError } = leftByJumps(path, joins, i, i + 2);
    if (Math.min(acceleration, jerk, chordError) >= SLIGHT_JUMP) continue;
    stop[i] = Stop.Blend;
    note(
      path.station[i + 1],
      'greedy-jerk needs continuous curvature, so it stops at the jump here',
    );
  }
  return { ...path, stop };
}

/** The arcs know nothing of the chord error, so it is checked afterwards. */
function keepsCaps(
  { arcs }: Trajectory,
  steps: readonly Step[],
  limits: Limits,
  chordShare: number,
): boolean {
  const { path, legs } = arcs.track;
  const [jet, cap] = [createJet(), new SpeedCap()];
  return steps.every(({ from, to, duration }) =>
    [from, arcs.advance(from, duration / 2), to].every(({ leg, x, speed }) => {
      const { piece } = legs[leg];
      evaluateByArcLength(path, piece, arcs.track.parameterAt(leg, x), jet);
      // The limits that the arcs keep may be reached; the chord error's may peak between samples.
      const kept = cap.at(jet, feedAt(path, piece, jet, limits), limits, 0.95 * chordShare);
      return speed * speed <= kept * (1 + 1e-6);
    }),
  );
}

/** Appends the stretch's motion, or says why it cannot. */
function planByArcs(
  track: Track,
  left: ReturnType<typeof leftByJumps>,
  { limits: machine, sketch }: FeedrateContext<unknown>,
  motion: MotionBuilder,
): string | undefined {
  if (
    track.legs.some(({ signs }) =>
      signs.some((sign, a) => sign !== 0 && machine.jerk[a] === Infinity),
    )
  ) {
    return 'needs a jerk limit on every axis that moves';
  }
  if (left.accelerationCap < Math.max(...machine.acceleration)) return CHORD_FAULT;
  const limits = {
    ...machine,
    acceleration: machine.acceleration.map((limit) => limit * left.acceleration),
    jerk: machine.jerk.map((limit) => limit * left.jerk),
  };
  const solution = solveGreedily(track, limits);
  const { forward, backward, descent } = solution;
  if (sketch) sketchSolution(sketch, solution);
  if (!descent) return 'found no arcs that keep every limit';
  const parts = [
    [forward, forward.steps],
    [backward, descent],
  ] as const;
  if (
    !parts.every(([trajectory, steps]) => keepsCaps(trajectory, steps, limits, left.chordError))
  ) {
    return CHORD_FAULT;
  }
  for (const [{ arcs }, steps] of parts) writeSteps(arcs, steps, limits, motion);
  return undefined;
}

export const greedyJerk = defineFeedrate({
  id: 'greedy-jerk',
  name: 'Greedy jerk',
  family: 'time-optimal',
  summary:
    'Keeps one axis at full jerk or acceleration, or the tool at full feed, and brakes as late as it can.',
  weakness:
    'Greedy is not proved optimal, and its switching points may have no solution. It needs continuous curvature, so it stops at both ends of an arc fillet.',
  source:
    'Zhang, Yuan, Gao and Li, “A Greedy Algorithm for Feedrate Planning of CNC Machines along Curved Tool Paths with Confined Jerk”, 2012',
  appliesTo:
    'Curvature-continuous stretches. It stops at jumps, and gives way to lp-jerk where its own arcs cannot keep the limits',
  continuity: 'acceleration',
  departures:
    'The paper’s two axes become any number, and switching points are found by shooting. Jerk is also checked at full acceleration and full feed, where the paper lets it pass its limit.',
  promises: ['feed', 'velocity', 'acceleration', 'jerk', 'chord-error'],
  options: {},
  sketches: true,
  plan(given, context) {
    const { limits, note, progress } = context;
    if (!limits.jerk.some(Number.isFinite)) {
      note(0, 'greedy-jerk needs a jerk limit, so it gave way to lp-accel');
      return planOnGrid(given, context, { cells: 1000, betweenNodes: true });
    }
    const path = stopAtJumps(given, context);
    const standIn = new GridPlanner(path, context, STAND_IN);
    const { joins } = standIn;
    const motion = new MotionBuilder();
    for (let first = 0, end = 1; first < path.count; first = end++) {
      while (!joins.rests[end - 1]) end++;
      // A line has no VLS₁, and its arcs are those of the S-curve.
      if (isStraight(path, joins, first, end)) {
        planStraight(path, limits, first, end, motion);
        continue;
      }
      const left = leftByJumps(path, joins, first, end);
      const fault = planByArcs(Track.over(path, first, end), left, context, motion);
      if (fault) {
        note(
          path.station[first],
          `greedy-jerk ${fault} on the stretch from here, so it gave way to lp-jerk`,
        );
        standIn.plan(first, end, motion);
      }
      progress(end / path.count);
    }
    return motion.finish('pace');
  },
});
