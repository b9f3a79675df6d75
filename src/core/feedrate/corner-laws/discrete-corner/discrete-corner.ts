/**
 * Li, Gao, Zhang and Sun, "Discrete Interpolation of G01 Codes in 2D Machining under Bounded
 * Accelerations", 2012. A servo only sees differences of setpoints, so the tool can turn a sharp
 * corner within one period, and it does so faster if it may leave at another speed than it came.
 *
 * Departures: corners (equations 4.4 and 4.6) are solved in any number of axes, and edge-steps.ts
 * stands in for equations 3.34 to 3.40, as edge-ramps.ts does for 3.14 to 3.31.
 */
import { createJet, CurveKind, D1, jetVector } from '../../../geometry/curves.ts';
import { endJet } from '../../../geometry/junction.ts';
import { type Path, PathBuilder, Stop, stretchesOf } from '../../../geometry/path.ts';
import type { Limits } from '../../../machine/machine.ts';
import { TangentialLimit } from '../../../machine/tangential-limit.ts';
import type { Vector } from '../../../math/vector.ts';
import type { MethodContext } from '../../../method/method.ts';
import { bindingCode } from '../../binding.ts';
import { defineFeedrate } from '../../feedrate.ts';
import { Law, MotionBuilder } from '../../motion.ts';
import { planOptimal } from '../../optimal/optimal.ts';
import { equalSpeed, freeSpeeds, semifreeSpeed } from './corner-speeds.ts';
import { rampsAlong, reachableSpeed } from './edge-ramps.ts';
import { type Edge, reachableStep, runLength, stepsAlong } from './edge-steps.ts';
import { explainCorner } from './explain.ts';

interface DirectedEdge extends Edge {
  readonly direction: Vector;
  readonly capBinding: number;
  readonly gainBinding: number;
}

/** In mm a period. */
type EndSpeeds = readonly [first: number, last: number];

interface Variant {
  readonly isEqual: boolean;
  readonly isContinuous: boolean;
}

const jet = createJet();
const along = new TangentialLimit();

function edgeOf(path: Path, i: number, { velocity, acceleration, period }: Limits): DirectedEdge {
  endJet(path, i, 0, jet);
  const fastest = along.at(jet, velocity);
  const capBinding =
    fastest < path.feed[i] ? bindingCode('velocity', along.axis) : bindingCode('feed');
  const gain = along.at(jet, acceleration) * period ** 2;
  return {
    length: path.length[i],
    direction: jetVector(jet, D1, path.axisCount),
    cap: Math.min(fastest, path.feed[i]) * period,
    capBinding,
    gain,
    gainBinding: bindingCode('acceleration', along.axis),
  };
}

/** Section 5: each edge's first and last step. The very last is a period at rest. */
function lookAhead(
  edges: readonly DirectedEdge[],
  box: Float64Array,
  { isEqual, isContinuous }: Variant,
) {
  const reach = isContinuous ? reachableSpeed : reachableStep;
  const longest = edges.map(({ cap, length }) => Math.min(cap, length));
  const first = new Float64Array(edges.length);
  const last = new Float64Array(edges.length);
  first[0] = isContinuous ? 0 : Math.min(longest[0], edges[0].gain);
  for (let k = 1; k < edges.length; k++) {
    const [incoming, outgoing] = [edges[k - 1].direction, edges[k].direction];
    if (isEqual) {
      const speed = equalSpeed(incoming, outgoing, box);
      last[k - 1] = first[k] = Math.min(speed, longest[k - 1], longest[k]);
    } else
      [last[k - 1], first[k]] = freeSpeeds(incoming, outgoing, box, [longest[k - 1], longest[k]]);
  }
  const across = (step: number, from: number, to: number) =>
    isEqual ? step : semifreeSpeed(step, edges[from].direction, edges[to].direction, box);
  for (let k = edges.length - 1; k >= 0; k--) {
    const reachable = reach(edges[k], last[k]);
    if (reachable >= first[k]) continue;
    first[k] = reachable;
    if (k > 0) last[k - 1] = Math.min(last[k - 1], across(reachable, k, k - 1));
  }
  for (let k = 0; k + 1 < edges.length; k++) {
    const reachable = reach(edges[k], first[k]);
    if (reachable >= last[k]) continue;
    last[k] = reachable;
    first[k + 1] = Math.min(first[k + 1], across(reachable, k, k + 1));
  }
  return { first, last };
}

function writeSteps(
  out: MotionBuilder,
  piece: number,
  edge: DirectedEdge,
  [p, q]: EndSpeeds,
  period: number,
): void {
  let reached = 0;
  for (const run of stepsAlong(edge, p, q)) {
    const cruises = run.first > 0.99 * edge.cap && Math.abs(run.change) < 0.5 * edge.gain;
    out.add(
      Law.Staircase,
      piece,
      run.periods * period,
      [reached, run.first / period, run.change / period, period],
      cruises ? edge.capBinding : edge.gainBinding,
    );
    reached += runLength(run);
  }
}

function writeRamps(
  out: MotionBuilder,
  piece: number,
  edge: DirectedEdge,
  [p, q]: EndSpeeds,
  period: number,
): void {
  let reached = 0;
  for (const { speed, acceleration, periods } of rampsAlong(edge, p, q)) {
    const binding =
      speed > 0.99 * edge.cap && acceleration === 0 ? edge.capBinding : edge.gainBinding;
    out.addConstantJerk(
      piece,
      periods * period,
      reached,
      speed / period,
      acceleration / period ** 2,
      0,
      binding,
    );
    reached += periods * (speed + (acceleration * periods) / 2);
  }
}

function planLines(
  out: MotionBuilder,
  path: Path,
  from: number,
  end: number,
  limits: Limits,
  variant: Variant,
): void {
  const { period } = limits;
  const edges = Array.from({ length: end - from }, (_, k) => edgeOf(path, from + k, limits));
  const box = limits.acceleration.map((limit) => limit * period ** 2);
  const { first, last } = lookAhead(edges, box, variant);
  const write = variant.isContinuous ? writeRamps : writeSteps;
  edges.forEach((edge, k) => write(out, from + k, edge, [first[k], last[k]], period));
}

/** The substitute on curves: from rest to rest under the same limits, and then a period at rest. */
function planCurves(
  out: MotionBuilder,
  path: Path,
  from: number,
  end: number,
  context: MethodContext,
): void {
  const { limits, note } = context;
  const curves = new PathBuilder(path.axisCount);
  for (let i = from; i < end; i++) curves.copyPiece(path, i);
  curves.stop[end - from - 1] = Stop.End;
  const { count, law, piece, duration, coefficients, offset, binding } = planOptimal(
    curves.finishPath(),
    {
      ...context,
      limits: { ...limits, jerk: limits.jerk.map(() => Infinity) },
      progress: () => {},
    },
    Infinity,
  )!;
  for (let k = 0; k < count; k++) {
    const own = coefficients.subarray(offset[k], offset[k + 1]);
    out.add(law[k], from + piece[k], duration[k], own, binding[k]);
  }
  out.addConstantJerk(end - 1, limits.period, path.length[end - 1], 0, 0, 0, bindingCode('none'));
  note(
    (path.station[from] + path.station[from + 1]) / 2,
    'discrete corners join only straight moves, so curves are run by the time-optimal planner, from rest to rest',
  );
}

export const discreteCorner = defineFeedrate({
  id: 'discrete-corner',
  name: 'Discrete corner',
  family: 'corner-law',
  summary: 'Turns each sharp corner within one servo period, as fast as the accelerations allow.',
  weakness:
    'Jerk is unbounded. The corner speed is what one period of acceleration buys, so with a short period it gains little over a stop.',
  source:
    'Li, Gao, Zhang and Sun, “Discrete Interpolation of G01 Codes in 2D Machining under Bounded Accelerations”, 2012',
  appliesTo: 'Straight moves in any axes; curves run on the time-optimal planner between stops',
  promises: ['feed', 'velocity', 'acceleration'],
  continuity: 'position',
  departures:
    'Corners are solved in all axes, and no step is longer than its edge. Equations 3.35 to 3.40 can overrun an edge, so its steps are mixed from the slowest and the fastest that join its ends. The tool rests for a period at each stop. A continuous edge takes whole periods by a lower peak, and not by a reserved length.',
  fixes: { stage: 'blend', id: 'none', reason: 'it turns at the vertex itself' },
  options: {
    speeds: {
      type: 'choice',
      label: 'Corner speeds',
      help: 'Whether the tool may leave a corner at another speed than it arrived. Equal speeds are the paper’s baseline.',
      default: 'different',
      choices: { different: 'Different', equal: 'Equal' },
    },
    continuous: {
      type: 'switch',
      label: 'Continuous edges',
      help: 'Samples a trapezoid along each edge. Its steps beside a vertex are longer than the corner’s speeds, so the turn breaks the acceleration limit.',
      default: false,
      waives: ['acceleration'],
    },
  },
  plan(path, context) {
    const out = new MotionBuilder();
    const isLine = (i: number) => path.kind[i] === CurveKind.Line;
    const { speeds, continuous } = context.options;
    const variant = { isEqual: speeds === 'equal', isContinuous: continuous };
    for (const [start, stop] of stretchesOf(path)) {
      for (let from = start, end = start + 1; from < stop; from = end++) {
        while (end < stop && isLine(end) === isLine(from)) end++;
        if (isLine(from)) planLines(out, path, from, end, context.limits, variant);
        else planCurves(out, path, from, end, context);
      }
    }
    return out.finish('arc-length');
  },
  explain: explainCorner,
});
