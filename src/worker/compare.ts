/** Turns a request to try a blend on the selected corner into a job for the pool. */
import { turnsRotary } from '../core/geometry/affine.ts';
import { Corner } from '../core/blend/fillet/corner.ts';
import { limitsFor } from '../core/machine/machine.ts';
import { type CornerTrial, trialAtAngle, trialAtJunction } from '../core/analysis/corner-trial.ts';
import type { Toolpath } from '../core/toolpath/toolpath.ts';
import { findSite } from './display/corner.ts';
import type { Interest, TrialRequest } from './protocol.ts';

const NO_CORNER = 'there is no corner here to round';

/** Throws the reason if there can be no trial. */
export function trialOf(
  toolpath: Toolpath | undefined,
  corner: Interest['corner'],
  { machine, turn }: TrialRequest,
): CornerTrial {
  const site = toolpath && findSite(toolpath, corner);
  if (!site) throw new Error(NO_CORNER);
  const { junction } = site;
  const { path } = toolpath.sections[site.section];
  if (junction + 1 === path.count) throw new Error(NO_CORNER);
  if (turn === undefined) {
    if (toolpath.table && [0, 1].some((side) => turnsRotary(path, junction + side)))
      throw new Error('the table turns here, so the corner cannot be tried on its own');
    // The table stands still here, so the corner is tried in the coordinates it is written in.
    return trialAtJunction(
      path,
      junction,
      limitsFor({ ...machine, kinematics: undefined }, toolpath.program.axes),
    );
  }
  const { tolerance, roomBefore, roomAfter } = new Corner(path).load(junction);
  const lengthOf = (i: number, room: number) => (room / path.span[i]) * path.length[i];
  return trialAtAngle(
    {
      turn,
      tolerance,
      feed: Math.min(path.feed[junction], path.feed[junction + 1]),
      room: lengthOf(junction, roomBefore),
      roomAfter: lengthOf(junction + 1, roomAfter),
    },
    limitsFor(machine, ['X', 'Y', 'Z']),
  );
}
