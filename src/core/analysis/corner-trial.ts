/** One corner on its own, with a run-up and a run-out, so that every blend meets it at full feed. */
import { Corner } from '../blend/fillet/corner.ts';
import { CurveKind } from '../geometry/curves.ts';
import { PathBuilder, type ProgrammedPath, Stop } from '../geometry/path.ts';
import type { Limits } from '../machine/machine.ts';
import { smallestLinear } from '../feedrate/common/look-ahead/path-limits.ts';
import { stopAtTurn } from '../toolpath/build-toolpath.ts';

export interface CornerTrial {
  readonly path: ProgrammedPath;
  readonly junction: number;
  readonly limits: Limits;
  /** The stations between which it is timed: from the end of the run-up to the start of braking. */
  readonly window: readonly [from: number, to: number];
}

/** An arc is drawn out by at most this angle, in radians. */
const LONGEST_ARC_LEAD = 3;

/** How far to draw a move out: room to reach its feed, and as much again to brake. */
function leadOf(path: ProgrammedPath, i: number, limits: Limits): number {
  const kind = path.kind[i];
  if (kind !== CurveKind.Line && kind !== CurveKind.Arc) return 0;
  const speed = Math.min(path.feed[i], Math.hypot(...limits.velocity.subarray(0, 3)));
  const rampTime =
    speed / smallestLinear(limits.acceleration) +
    2 * Math.sqrt(speed / smallestLinear(limits.jerk));
  const lead = 2 * speed * rampTime;
  if (kind === CurveKind.Line) return lead;
  const [radius, growth, rate] = path.data.subarray(path.offset[i]);
  return Math.min(lead, LONGEST_ARC_LEAD / rate, radius / (4 * Math.abs(growth)));
}

/** The two moves at a junction, drawn out along themselves. A fillet has the room it had. */
export function trialAtJunction(
  source: ProgrammedPath,
  junction: number,
  limits: Limits,
): CornerTrial {
  const { roomBefore, roomAfter, tolerance } = new Corner(source).load(junction);
  const next = junction + 1;
  const [runUp, runOut] = [leadOf(source, junction, limits), leadOf(source, next, limits)];
  const out = new PathBuilder(source.axisCount);
  const tolerances: number[] = [];
  const add = (i: number, from: number, to: number, own: number, stop: number = Stop.None) => {
    out.addPart(source, i, from, to);
    out.label(out.station[out.count - 1] + out.length[out.count - 1], source.feed[i], stop);
    tolerances.push(own);
  };
  // A fillet takes half of a move that runs on into another, and all of one that ends at rest.
  const vertex = source.span[junction];
  const start = runUp > 0 ? vertex - 2 * roomBefore : 0;
  const end = runOut > 0 ? 2 * roomAfter : source.span[next];
  if (runUp > 0) add(junction, start - runUp, start, 0);
  const at = out.count;
  add(junction, start, vertex, tolerance, source.stop[junction]);
  add(next, 0, end, tolerance);
  if (runOut > 0) add(next, end, end + runOut, 0);
  out.stop[out.count - 1] = Stop.End;
  const path = {
    ...out.finishPath(),
    move: Uint32Array.from(tolerances.keys()),
    tolerance: Float64Array.from(tolerances),
    cornerTolerance: Float64Array.from(tolerances, (_, i) => (i === at ? tolerance : 0)),
  };
  return { path, junction: at, limits, window: [runUp / 2, path.station[path.count] - runOut / 2] };
}

export interface LineCorner {
  /** In radians: 0 is straight on, and π a reversal. */
  readonly turn: number;
  readonly tolerance: number;
  /** In mm/s. */
  readonly feed: number;
  /** How much of each line a fillet may take. */
  readonly room: number;
  /** Of the second line, if that differs. */
  readonly roomAfter?: number;
}

/** Two lines in the XY plane, the first along X into the origin. */
export function trialAtAngle(
  { turn, tolerance, feed, room, roomAfter = room }: LineCorner,
  limits: Limits,
): CornerTrial {
  const point = (x: number, y: number) => Array.from(limits.velocity, (_, a) => [x, y][a] ?? 0);
  const out = new PathBuilder(limits.velocity.length);
  out.addLine(point(-room, 0), point(0, 0));
  out.label(room, feed, stopAtTurn(turn, false));
  out.addLine(point(0, 0), point(roomAfter * Math.cos(turn), roomAfter * Math.sin(turn)));
  out.label(room + roomAfter, feed, Stop.End);
  const tolerances = Float64Array.of(tolerance, tolerance);
  const move = Uint32Array.of(0, 1);
  const path = { ...out.finishPath(), move, tolerance: tolerances, cornerTolerance: tolerances };
  return trialAtJunction(path, 0, limits);
}
