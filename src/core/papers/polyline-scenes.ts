/** Setting up the corner papers' polylines, and measuring what the pipeline makes of them. */
import { readProgram } from '../gcode/read.ts';
import { CurveKind, createJet, jetCurvature } from '../geometry/curves.ts';
import { evaluate, pointAt } from '../geometry/evaluate.ts';
import type { Machine } from '../machine/machine.ts';
import { peakOf } from '../math/search.ts';
import { DEGREE } from '../math/units.ts';
import { distance, type Vector } from '../math/vector.ts';
import type { Contender } from '../pipeline/contender.ts';
import { type Plan, planProgram } from '../pipeline/plan.ts';
import { timingOf } from '../pipeline/timing.ts';
import type { PaperExample } from './paper.ts';

export type Scene = Pick<PaperExample, 'gcode' | 'start' | 'machine' | 'tolerance'>;

interface PlaneLimits {
  readonly velocity?: number;
  /** Of every axis, or of X and then of the others. */
  readonly acceleration: number | readonly [x: number, y: number];
  readonly jerk?: number;
  readonly period?: number;
}

export function planeMachine(name: string, limits: PlaneLimits): Machine {
  const { velocity = 500, acceleration, jerk = null, period = 0.001 } = limits;
  const pair = typeof acceleration === 'number' ? [acceleration, acceleration] : acceleration;
  const [X, Y] = pair.map((value) => ({ velocity, acceleration: value, jerk }));
  return { name, axes: { X, Y, Z: Y, A: Y, B: Y, C: Y }, period, chordError: null };
}

/** Move k is on line k + 2. `feeds` are in mm/s, and the last holds for all later moves. */
export function polyline(points: readonly Vector[], feeds: readonly number[], decimals = 12) {
  const word = (letter: string, value: number) =>
    letter +
    value
      .toFixed(decimals)
      .replace(/\.?0+$/, '')
      .replace(/^-0$/, '0');
  const moves = points.slice(1).map(([x, y], k) => {
    const feed = k < feeds.length ? [word('F', 60 * feeds[k])] : [];
    return ['G1', word('X', x), word('Y', y), ...feed].join(' ');
  });
  return { gcode: ['G21 G90', ...moves, ''].join('\n'), start: [points[0][0], points[0][1], 0] };
}

export const polar = (radius: number, degrees: number): Vector => [
  radius * Math.cos(degrees * DEGREE),
  radius * Math.sin(degrees * DEGREE),
];

/** Two legs that meet at the origin, travelled at these headings in degrees. */
export const cornerPoints = (leg: number, incoming: number, outgoing: number): Vector[] => [
  polar(-leg, incoming),
  [0, 0],
  polar(leg, outgoing),
];

export const planScene = (scene: Scene, contender: Contender): Plan =>
  planProgram(readProgram(scene.gcode, { start: scene.start }), scene, contender);

/** The time spent within `reach` of the first corner, along the programmed path. */
export function timeNearCorner({ sections, toolpath, period }: Plan, reach: number): number {
  const timing = timingOf(sections[0].path, sections[0].motion, period);
  const vertex = toolpath.sections[0].path.station[1];
  return timing.timeAt(vertex + reach) - timing.timeAt(vertex - reach);
}

/** The symmetric fillet of one piece at a junction of a plan's first section. */
export function symmetricFillet({ sections, toolpath }: Plan, junction = 0) {
  const { path } = sections[0];
  const piece = [...path.kind.keys()].filter((i) => path.kind[i] !== CurveKind.Line)[junction];
  const vertex = pointAt(toolpath.sections[0].path, junction + 1, 0);
  const jet = createJet();
  const curvatureAt = (u: number) => {
    evaluate(path, piece, u, jet);
    return jetCurvature(jet, path.axisCount);
  };
  return {
    setback: distance(pointAt(path, piece, 0), vertex),
    deviation: distance(pointAt(path, piece, 0.5), vertex),
    length: path.length[piece],
    endCurvature: curvatureAt(0),
    middleCurvature: curvatureAt(0.5),
    peakCurvature: peakOf(curvatureAt, 0, 0.5, 64, 1e-7),
  };
}
