/** Reading the speed profiles of the planners that work in the phase plane. */
import type { Cell } from '../../feedrate/common/speed-profile/cell.ts';
import { meshesOf } from '../../feedrate/common/speed-profile/mesh.ts';
import type { Course } from '../../feedrate/common/speed-profile/place.ts';
import type { Span } from '../../feedrate/common/speed-profile/profile.ts';
import { writeSpans } from '../../feedrate/common/speed-profile/write-spans.ts';
import { MotionBuilder } from '../../feedrate/motion.ts';
import { bangBangProfiles } from '../../feedrate/time-optimal/bang-bang/bang-bang.ts';
import { limitsFor } from '../../machine/machine.ts';
import { programmedPath, type Scene } from '../scenes/scene.ts';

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

export function bangBangProfile(scene: Scene) {
  const task = taskOf(scene);
  return [...bangBangProfiles(task.path, task)][0];
}
