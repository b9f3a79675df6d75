/** Turns a request to try a blend on the selected corner into a job for the pool. */
import { turnsRotary } from '../core/geometry/affine.ts';
import { limitsFor } from '../core/machine/machine.ts';
import { type CornerTrial, trialAtAngle, trialAtJunction } from '../core/pipeline/corner-trial.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { findSite } from './display/corner.ts';
import type { Interest, TrialRequest } from './protocol.ts';

/** Null if there is no corner that a blend could round. */
export function trialOf(
  toolpath: Toolpath,
  corner: Interest['corner'],
  { machine, turn }: TrialRequest,
): CornerTrial | null {
  const site = findSite(toolpath, corner);
  if (!site) return null;
  const { junction } = site;
  const { path } = toolpath.sections[site.section];
  if (junction + 1 === path.count) return null;
  if (turn === undefined) {
    if (toolpath.table && [0, 1].some((side) => turnsRotary(path, junction + side))) return null;
    // The table stands still here, so the corner is tried in the coordinates it is written in.
    return trialAtJunction(
      path,
      junction,
      limitsFor({ ...machine, kinematics: undefined }, toolpath.program.axes),
    );
  }
  const least = (column: Float64Array) => Math.min(column[junction], column[junction + 1]);
  const tolerance = path.cornerTolerance[junction];
  return trialAtAngle(
    { turn, tolerance, feed: least(path.feed), room: least(path.length) / 2 },
    limitsFor(machine, ['X', 'Y', 'Z']),
  );
}
