/** A toolpath as the workpiece sees it, to measure against. */
import { scaleRotary } from '../geometry/affine.ts';
import { mapPoint } from '../machine/kinematics.ts';
import { programmedOnWorkpiece } from '../machine/map-path.ts';
import type { Toolpath } from './toolpath.ts';

export interface OnWorkpiece {
  /** The tip's place and the table's angles. */
  readonly poses: Toolpath;
  /** With the angles at zero, so that distances over all axes are the tip's. */
  readonly tips: Toolpath;
}

const known = new WeakMap<Toolpath, OnWorkpiece>();

export function onWorkpiece(toolpath: Toolpath): OnWorkpiece {
  const { table } = toolpath;
  if (!table) return { poses: toolpath, tips: toolpath };
  let mapped = known.get(toolpath);
  if (mapped) return mapped;
  const [start, end] = [[...toolpath.start], [...toolpath.end]];
  for (const point of [start, end]) mapPoint(table, 'workpiece', point);
  const sections = toolpath.sections.map((section) => ({
    ...section,
    path: programmedOnWorkpiece(section.path, table),
  }));
  const poses = { ...toolpath, sections, start, end };
  const tips = sections.map((section) => ({ ...section, path: scaleRotary(section.path, 0) }));
  mapped = { poses, tips: { ...poses, sections: tips } };
  known.set(toolpath, mapped);
  return mapped;
}
