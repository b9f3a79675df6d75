/** The programs and machines that the papers’ examples are made of. */
import { readProgram } from '../../gcode/read.ts';
import type { Nurbs } from '../../geometry/nurbs.ts';
import type { Machine } from '../../machine/machine.ts';
import { DEGREE } from '../../math/units.ts';
import type { Vector } from '../../math/vector.ts';
import type { Contender } from '../../pipeline/contender.ts';
import { type Plan, planProgram } from '../../pipeline/plan.ts';
import { buildToolpath } from '../../toolpath/build-toolpath.ts';
import type { PaperExample } from '../paper.ts';
import { nurbsGcode } from './curves.ts';

export type Scene = Pick<PaperExample, 'gcode' | 'start' | 'machine' | 'tolerance'>;

interface PlaneLimits {
  readonly velocity?: number;
  /** Of every axis, or of X and then of the others. */
  readonly acceleration: number | readonly [x: number, y: number];
  readonly jerk?: number;
  readonly period?: number;
  readonly chordError?: number;
}

export function planeMachine(name: string, limits: PlaneLimits): Machine {
  const { velocity = 500, acceleration, jerk = null, period = 0.001, chordError = null } = limits;
  const pair = typeof acceleration === 'number' ? [acceleration, acceleration] : acceleration;
  const [X, Y] = pair.map((value) => ({ velocity, acceleration: value, jerk }));
  return { name, axes: { X, Y, Z: Y, A: Y, B: Y, C: Y }, period, chordError };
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

export type Drawing = Pick<PaperExample, 'gcode' | 'start'>;

/** Two lines of 10 mm that meet at the origin and turn by `turn` radians. */
export const twoLines = (turn: number): Drawing => ({
  start: [-10, 0, 0],
  gcode: `G1 X0 F6000\nX${(10 * Math.cos(turn)).toFixed(9)} Y${(10 * Math.sin(turn)).toFixed(9)}`,
});

export const programmedPath = ({ gcode, start }: Drawing, tolerance: number) =>
  buildToolpath(readProgram(gcode, { start }), { tolerance }).sections[0].path;

/** `feed` is in mm/s. */
export const curveScene = (curve: Nurbs, feed: number, machine: Machine): Scene => ({
  gcode: nurbsGcode(curve, feed),
  start: curve.points[0],
  machine,
  tolerance: 0.01,
});

/** These papers bound the motion along the path, so each axis is given those limits, and room for any feed. */
export const schedulingMachine = (name: string, limits: PlaneLimits): Machine =>
  planeMachine(name, { ...limits, velocity: 1000 });
