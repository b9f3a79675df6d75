/** Where a stop may be quicker than rounding. Only a rehearsal can settle it. */
import { createJet } from '../../geometry/curves.ts';
import { endJet, turnAngle } from '../../geometry/junction.ts';
import { type ProgrammedPath, Stop } from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import { rampSpeed, rampTime } from '../../machine/speed-ramp.ts';
import { TangentialLimit } from '../../machine/tangential-limit.ts';
import type { Timing } from '../blend.ts';

/** A corner is timed on its own if it turns this much, in radians, between moves this many tolerances long. */
const LEAST_TURN = 0.1;
const LEAST_ROOM = 16;
/** Stops are worth a try if together they promise this share of the time. */
const WORTH_TRYING = 1e-3;

const jet = createJet();
const tangential = new TangentialLimit();

/** The time from rest at one end of a piece to its middle, were it straight and ended at rest too. */
function halfTime(path: ProgrammedPath, limits: Limits, piece: number, end: 0 | 1): number {
  endJet(path, piece, end, jet);
  const half = path.length[piece] / 2;
  const acceleration = tangential.at(jet, limits.acceleration);
  const jerk = tangential.at(jet, limits.jerk);
  const top = Math.min(
    path.feed[piece],
    tangential.at(jet, limits.velocity),
    rampSpeed(half, acceleration, jerk),
  );
  return half / top + rampTime(top, acceleration, jerk) / 2;
}

/** The junctions that took longer rounded, from the middle of one move to that of the next, than a stop would. */
export function promisingStops(path: ProgrammedPath, limits: Limits, rounded: Timing): number[] {
  const { station, length, cornerTolerance, stop } = path;
  const timeAtMiddle = (piece: number) => rounded.timeAt((station[piece] + station[piece + 1]) / 2);
  const stops: number[] = [];
  let gain = 0;
  for (let i = 0; i + 1 < path.count; i++) {
    if (stop[i] !== Stop.None || cornerTolerance[i] === 0) continue;
    if (
      Math.min(length[i], length[i + 1]) < LEAST_ROOM * cornerTolerance[i] ||
      turnAngle(path, i) < LEAST_TURN
    )
      continue;
    const loss =
      timeAtMiddle(i + 1) -
      timeAtMiddle(i) -
      halfTime(path, limits, i, 1) -
      halfTime(path, limits, i + 1, 0);
    if (loss <= 0) continue;
    stops.push(i);
    gain += loss;
  }
  return gain > WORTH_TRYING * rounded.duration ? stops : [];
}
