import { type Frame, mapPoint } from '../machine/kinematics.ts';
import { mapProgrammed } from '../machine/map-path.ts';
import type { Toolpath } from './toolpath.ts';

const known = {
  machine: new WeakMap<Toolpath, Toolpath>(),
  workpiece: new WeakMap<Toolpath, Toolpath>(),
};

/** The toolpath with its sections and its ends in one frame, to measure against or to draw. */
export function toolpathIn(toolpath: Toolpath, frame: Frame): Toolpath {
  const { table } = toolpath;
  if (!table) return toolpath;
  let mapped = known[frame].get(toolpath);
  if (mapped) return mapped;
  const [start, end] = [[...toolpath.start], [...toolpath.end]];
  if (frame === 'workpiece') for (const point of [start, end]) mapPoint(table, frame, point);
  const sections = toolpath.sections.map((section) => ({
    ...section,
    path: mapProgrammed(section.path, table, frame),
  }));
  mapped = { ...toolpath, sections, start, end };
  known[frame].set(toolpath, mapped);
  return mapped;
}
