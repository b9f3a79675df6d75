/** What the screen shows of a five-axis motion: the tool's tip, on the workpiece. */
import { scaleRotary } from '../../core/geometry/affine.ts';
import { D1, type Jet, toArcLength } from '../../core/geometry/curves.ts';
import type { Path } from '../../core/geometry/path.ts';
import { mapJet, type Table } from '../../core/machine/kinematics.ts';
import { pathOnWorkpiece } from '../../core/machine/map-path.ts';

/** Below this share of the path's speed the tip stands still, and its bends are rounding. */
export const STILL = 1e-4;

/** Turns a jet by the machine's arc length into the tip's by its own, and returns their ratio of speeds. */
export function toTip(table: Table | undefined, jet: Jet, axisCount: number): number {
  if (!table) return 1;
  mapJet(table, 'workpiece', jet);
  for (let order = 0; order < jet.length; order += D1) jet.fill(0, order + 3, order + axisCount);
  const share = toArcLength(jet, 3);
  if (share > STILL) return share;
  jet.fill(0, D1 + 1)[D1] = 1;
  return STILL;
}

const tipPaths = new WeakMap<Path, Path>();

/** The tip's path with every angle at zero, from that of the machine's axes. */
export function tipPathOf(path: Path, table: Table | undefined): Path {
  if (!table) return path;
  const tips = tipPaths.get(path) ?? scaleRotary(pathOnWorkpiece(path, table), 0);
  tipPaths.set(path, tips);
  return tips;
}
