/** Setting up the papers that plan one spline, and reading their planners' profiles. */
import type { Cell } from '../feedrate/profile/cell.ts';
import { meshesOf } from '../feedrate/profile/mesh.ts';
import type { Course } from '../feedrate/profile/place.ts';
import type { Span } from '../feedrate/profile/profile.ts';
import { MotionBuilder } from '../feedrate/motion.ts';
import { writeSpans } from '../feedrate/profile/write-spans.ts';
import type { Nurbs } from '../geometry/nurbs.ts';
import { limitsFor, type Machine } from '../machine/machine.ts';
import type { OptionValues } from '../method/options.ts';
import { nurbsGcode } from './curves.ts';
import { pairing, programmedPath } from './fillet-study.ts';
import type { PaperFigure } from './paper.ts';
import type { Scene } from './polyline-scenes.ts';

/** `feed` is in mm/s. */
export const curveScene = (curve: Nurbs, feed: number, machine: Machine): Scene => ({
  gcode: nurbsGcode(curve, feed),
  start: curve.points[0],
  machine,
  tolerance: 0.01,
});

/** A feedrate method on the curve as it is programmed. */
export const unblended = (id: string, options?: OptionValues) =>
  pairing({ id: 'none' }, { id, options });

/** What a feedrate method is given for a scene, with no one listening. */
export const taskOf = (scene: Scene) => ({
  path: programmedPath(scene, scene.tolerance),
  limits: limitsFor(scene.machine, ['X', 'Y', 'Z']),
  options: {},
  note() {},
  progress() {},
});

/** The cells of a course that has no stop on the way. */
export const meshOf = (course: Course): Cell[] =>
  [...meshesOf(course, { note() {}, progress() {} })][0];

export function timeOver(spans: readonly Span[]): number {
  const motion = new MotionBuilder();
  writeSpans(motion, spans);
  return motion.elapsed;
}

/** Works a value out when it is first asked for, so that loading the papers plans nothing. */
export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** Makes figures for which the paper prints no value, all from one place and to one tolerance. */
export const recomputedIn =
  (where: string, tolerance: number) =>
  (label: string, unit: string, recomputed: number, measure: () => number): PaperFigure => ({
    label,
    where,
    unit,
    recomputed,
    tolerance,
    measure,
  });
