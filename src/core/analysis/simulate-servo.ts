/** What the drives make of a plan's setpoints, a block at a time. */
import { distanceToCurve } from '../geometry/nearest.ts';
import { BLOCK_SIZE, createSetpointBlock, type SetpointBlock } from '../interpolate/setpoints.ts';
import { type AxisName, driveOf } from '../machine/machine.ts';
import { ServoLoop, settlingTime } from '../machine/servo-loop.ts';
import { type Drive, isStable } from '../machine/servo.ts';
import { type Plan, setpointsOf } from '../pipeline/plan.ts';

/** It is overwritten by the next. The first three columns have `axisCount` values a setpoint. */
export interface ServoBlock {
  readonly setpoints: SetpointBlock;
  /** Where the axes are. */
  readonly position: Float64Array;
  /** Command less position. */
  readonly error: Float64Array;
  readonly pseudoError: Float64Array;
  /** The distance from the simulated position to the blended path. */
  readonly contourError: Float64Array;
}

export interface ServoPeaks {
  /** For each axis, in mm or radians. */
  readonly trackingError: number[];
  readonly contourError: number;
  /** When the contour error peaks, in seconds. */
  readonly contourTime: number;
}

export type ServoSimulation =
  | { readonly stable: false; readonly unstableAxes: AxisName[]; readonly reason: string }
  | {
      readonly stable: true;
      /** The plan's setpoints, and then those at rest while the drives settle. */
      readonly setpointCount: number;
      /** Setpoints `from` up to but not including `to`. A seek replays only the settling time. */
      blocks(from?: number, to?: number): Generator<ServoBlock>;
      peaks(): ServoPeaks;
    };

/** How long the drives are watched after the motion, at most, in seconds. */
const LONGEST_TAIL = 2;
/** How many pieces either side of a setpoint are searched for the nearest point. */
const SEARCHED_PIECES = 32;

/** In setpoints: how long the drives take to forget. */
const memoryOf = (drives: readonly Drive[], period: number): number =>
  Math.ceil(Math.max(...drives.map(settlingTime)) / period);

/** Stable drives following consecutive blocks of setpoints, from anywhere in a plan. */
export class ServoFollower {
  private readonly loops: ServoLoop[];
  private readonly memory: number;
  private readonly columns: Omit<ServoBlock, 'setpoints'>;
  private hasStarted = false;

  /** Before its first block it replays what the drives remember, up to `longestReplay` setpoints. */
  constructor(drives: readonly Drive[], period: number, longestReplay = Infinity) {
    const perAxis = () => new Float64Array(BLOCK_SIZE * drives.length);
    this.loops = drives.map((drive) => new ServoLoop(drive, period));
    this.memory = Math.min(memoryOf(drives, period), longestReplay);
    this.columns = {
      position: perAxis(),
      error: perAxis(),
      pseudoError: perAxis(),
      contourError: new Float64Array(BLOCK_SIZE),
    };
  }

  follow(plan: Plan, setpoints: SetpointBlock): ServoBlock {
    const { position, error, contourError } = this.columns;
    if (!this.hasStarted) {
      const from = Math.max(0, Math.min(setpoints.first, plan.setpointCount) - this.memory);
      for (const earlier of withRest(plan, from, setpoints.first)) this.step(earlier);
    }
    this.step(setpoints);
    for (let k = 0; k < setpoints.count; k++) {
      contourError[k] = distanceToPath(plan, setpoints, k, position, error);
    }
    return { setpoints, ...this.columns };
  }

  private step({ count, position: command }: SetpointBlock): void {
    const { position, error, pseudoError } = this.columns;
    const n = this.loops.length;
    this.loops.forEach((loop, a) => {
      if (!this.hasStarted) loop.reset(command[a]);
      for (let at = a; at < count * n; at += n) {
        loop.follow(command[at]);
        error[at] = loop.error;
        pseudoError[at] = loop.pseudoError;
        position[at] = command[at] - loop.error;
      }
    });
    this.hasStarted = true;
  }
}

/** `drives` has one for each of the program's axes, so gains can be tried without planning again. */
export function simulateServo(
  plan: Plan,
  drives: readonly Drive[] = plan.toolpath.program.axes.map((_, a) => driveOf(plan.limits, a)),
): ServoSimulation {
  const unstableAxes = plan.toolpath.program.axes.filter((_, a) => !isStable(drives[a]));
  if (unstableAxes.length > 0) {
    const reason = `the servo loop of ${unstableAxes.join(', ')} is unstable: lower kI, or raise kP or kD`;
    return { stable: false, unstableAxes, reason };
  }
  const memory = memoryOf(drives, plan.period);
  const setpointCount =
    plan.setpointCount + Math.min(memory, Math.ceil(LONGEST_TAIL / plan.period));
  function* blocks(from = 0, to = setpointCount): Generator<ServoBlock> {
    const follower = new ServoFollower(drives, plan.period);
    for (const setpoints of withRest(plan, Math.max(0, from), Math.min(to, setpointCount)))
      yield follower.follow(plan, setpoints);
  }
  return { stable: true, setpointCount, blocks, peaks: () => peaksOf(blocks(), plan) };
}

/** The plan's setpoints, with the last one repeated as far as `to`. */
function* withRest(plan: Plan, from: number, to: number): Generator<SetpointBlock> {
  yield* setpointsOf(plan, from, to);
  if (to <= plan.setpointCount) return;
  const [last] = setpointsOf(plan, plan.setpointCount - 1);
  const n = plan.toolpath.program.axes.length;
  const rest = createSetpointBlock(n);
  rest.section = last.section;
  rest.position.forEach((_, at) => (rest.position[at] = last.position[at % n]));
  for (const column of ['station', 'piece', 'u', 'phase'] as const) {
    rest[column].fill(last[column][0]);
  }
  for (rest.first = Math.max(from, plan.setpointCount); rest.first < to; rest.first += rest.count) {
    rest.count = Math.min(BLOCK_SIZE, to - rest.first);
    yield rest;
  }
}

/** Searches the path either side of setpoint k, as far as a few times the tracking error. */
function distanceToPath(
  { sections, toolpath }: Plan,
  setpoints: SetpointBlock,
  k: number,
  position: Float64Array,
  error: Float64Array,
): number {
  const n = toolpath.program.axes.length;
  let squared = 0;
  for (let at = k * n; at < (k + 1) * n; at++) squared += error[at] * error[at];
  const lag = Math.sqrt(squared);
  if (lag < 1e-12 || sections.length === 0) return lag;
  const own = sections[setpoints.section].path;
  const ownPiece = setpoints.piece[k];
  const share = setpoints.u[k] / own.span[ownPiece];
  let best = Math.min(lag, distanceToCurve(own, ownPiece, position, k * n, setpoints.u[k]));
  for (let step = -1; step <= 1; step += 2) {
    let { section } = setpoints;
    let piece = ownPiece;
    let passed = own.length[piece] * (step < 0 ? share : 1 - share);
    for (let searched = 0; passed < 4 * lag && searched < SEARCHED_PIECES; searched++) {
      piece += step;
      if (piece < 0 || piece === sections[section].path.count) {
        section += step;
        if (section < 0 || section === sections.length) break;
        piece = step < 0 ? sections[section].path.count - 1 : 0;
      }
      const { path } = sections[section];
      const nearEnd = step < 0 ? path.span[piece] : 0;
      best = Math.min(best, distanceToCurve(path, piece, position, k * n, nearEnd));
      passed += path.length[piece];
    }
  }
  return best;
}

function peaksOf(blocks: Iterable<ServoBlock>, { toolpath, period }: Plan): ServoPeaks {
  const n = toolpath.program.axes.length;
  const peaks = { trackingError: new Array<number>(n).fill(0), contourError: 0, contourTime: 0 };
  for (const { setpoints, error, contourError } of blocks) {
    for (let k = 0; k < setpoints.count; k++) {
      for (let a = 0; a < n; a++) {
        peaks.trackingError[a] = Math.max(peaks.trackingError[a], Math.abs(error[k * n + a]));
      }
      if (contourError[k] <= peaks.contourError) continue;
      peaks.contourError = contourError[k];
      peaks.contourTime = (setpoints.first + k) * period;
    }
  }
  return peaks;
}
