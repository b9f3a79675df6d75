/** One section in the phase plane, worked out on demand and bounded in size. */
import { type Motion, motionDuration } from '../feedrate/motion.ts';
import { SpeedCap } from '../feedrate/optimal/speed-cap.ts';
import { createJet, type Jet } from '../geometry/curves.ts';
import { evaluateByArcLength, pointAt } from '../geometry/evaluate.ts';
import { parameterAtStation, type Path, placeAtStation, stationAt } from '../geometry/path.ts';
import { exact } from '../interpolate/exact.ts';
import { type FeasibleRegion, feasibleRegion, highestSpeed2 } from '../machine/feasible-region.ts';
import { jerkCeiling } from '../machine/jerk-ceiling.ts';
import type { Limits } from '../machine/machine.ts';
import { lastAtOrBefore } from '../math/columns.ts';
import { clamp, distance } from '../math/vector.ts';
import { resolveOptions } from '../method/options.ts';
import type { PhaseCurve, PhasePass } from '../method/phase-plane.ts';
import type { MethodChoice } from '../pipeline/contender.ts';
import { findMethod } from '../pipeline/registry.ts';
import { timingOf } from '../pipeline/timing.ts';
import { COLUMNS, CurveRecorder, PhaseRecorder, type StationWindow } from './phase-recorder.ts';

interface Planned {
  readonly path: Path;
  readonly motion: Motion;
}

export interface PhasePlane {
  /** Above it lies the forbidden region, where no tangential acceleration suits every axis. */
  readonly boundary: PhaseCurve;
  /** The bound set by the feed, axis velocities and the chord error. */
  readonly cap: PhaseCurve;
  /** The method's own work, in order. Empty for a method that shows none. */
  readonly passes: readonly PhasePass[];
  /** The planned motion. */
  readonly result: PhaseCurve;
}

export interface PhaseState extends FeasibleRegion {
  /** The bound on v² set by the feed, axis velocities and the chord error. */
  readonly cap: number;
  /** Where the planned motion is in the region. */
  readonly speed2: number;
  readonly acceleration: number;
}

/** Beyond this many pieces or phases in the window, some are skipped. */
const MOST_VISITS = 8 * COLUMNS;
/** Half the interval over which speed is differenced, in seconds. */
const INSTANT = 2e-6;

/** Writes the jet by arc length at a station, and returns its piece. */
function jetAtStation(path: Path, station: number, jet: Jet): number {
  const [piece, u] = placeAtStation(path, station);
  evaluateByArcLength(path, piece, u, jet);
  return piece;
}

function speedometer({ path, motion }: Planned, period: number) {
  const stepper = exact.open(path, motion, period, {});
  const placeAt = (time: number) => {
    stepper.seek(clamp(time, 0, motionDuration(motion)));
    return pointAt(path, stepper.piece, stepper.u);
  };
  const speedAt = (time: number) =>
    distance(placeAt(time - INSTANT), placeAt(time + INSTANT)) / (2 * INSTANT);
  return { stepper, speedAt };
}

function limitCurves(path: Path, limits: Limits, window: StationWindow) {
  const [boundary, cap] = [new CurveRecorder(window), new CurveRecorder(window)];
  const [first, last] = window.map((station) => lastAtOrBefore(path.station, station, path.count));
  const jet = createJet();
  const speedCap = new SpeedCap();
  const stride = Math.ceil((last - first + 1) / MOST_VISITS);
  for (let i = first; i <= last; i += stride) {
    const [from, to] = window.map((s) => clamp(s, path.station[i], path.station[i + 1]));
    const steps = 6 + Math.floor((2 * COLUMNS * (to - from)) / (window[1] - window[0]));
    for (let k = 0; k <= steps; k++) {
      const station = k < steps ? from + ((to - from) * k) / steps : to;
      const u = parameterAtStation(path, i, station);
      evaluateByArcLength(path, i, u, jet);

      boundary.to(station, highestSpeed2(jet, limits.acceleration));
      cap.to(station, speedCap.at(jet, path.feed[i], limits, 1), speedCap.binding);
    }
  }
  return {
    boundary: boundary.finish('Axis acceleration limit', 'limit'),
    cap: cap.finish('Feed, velocity and chord error', 'limit'),
  };
}

function resultCurve(planned: Planned, period: number, window: StationWindow): PhaseCurve {
  const { path, motion } = planned;
  const timing = timingOf(path, motion, period);
  const from = window[0] > 0 ? timing.timeAt(window[0]) : 0;
  const to = window[1] < path.station[path.count] ? timing.timeAt(window[1]) : timing.duration;
  const covered = Math.min(window[1], path.station[path.count]) - Math.max(window[0], 0);
  const steps = Math.max(16, Math.ceil((2 * COLUMNS * covered) / (window[1] - window[0])));
  const times = Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k) / steps);
  const [first, last] = [from, to].map((time) => lastAtOrBefore(motion.start, time, motion.count));
  const stride = Math.ceil((last - first) / MOST_VISITS);
  for (let phase = first + 1; phase <= last; phase += stride) times.push(motion.start[phase]);
  const { stepper, speedAt } = speedometer(planned, period);
  const pen = new CurveRecorder(window);
  for (const time of times.sort((a, b) => a - b)) {
    const speed = speedAt(time);
    stepper.seek(time);
    pen.to(stationAt(path, stepper.piece, stepper.u), speed * speed, motion.binding[stepper.phase]);
  }
  return pen.finish('Planned', 'profile');
}

/** A method that shows its work plans the section again to do so. With none, there are no passes. */
export function explainPhasePlane(
  planned: Planned,
  limits: Limits,
  feedrate: MethodChoice | null,
  window: StationWindow = [0, planned.path.station[planned.path.count]],
): PhasePlane {
  const method = feedrate && findMethod('feedrate', feedrate.id);
  const sketch = new PhaseRecorder(window);
  if (feedrate && method?.sketches) {
    const options = resolveOptions(method, feedrate.options);
    method.plan(planned.path, { limits, options, sketch, note() {}, progress() {} });
  }
  return {
    ...limitCurves(planned.path, limits, window),
    passes: sketch.finish(),
    result: resultCurve(planned, limits.period, window),
  };
}

/** The `jerkCeiling` at a station, for each of some tangential accelerations. */
export function jerkCeilingAt(
  path: Path,
  limits: Limits,
  station: number,
  accelerations: readonly number[],
  upTo: number,
): number[] {
  const jet = createJet();
  jetAtStation(path, station, jet);
  return accelerations.map((a) => jerkCeiling(jet, limits.jerk, a, upTo));
}

/** The feasible region at a station, closed at the v² `upTo`, and the motion's place in it. */
export function phaseStateAt(
  planned: Planned,
  limits: Limits,
  station: number,
  upTo: number,
): PhaseState {
  const { path, motion } = planned;
  const jet = createJet();
  const piece = jetAtStation(path, station, jet);
  const time = timingOf(path, motion, limits.period).timeAt(station);
  const { speedAt } = speedometer(planned, limits.period);
  const step = 10 * INSTANT;
  const middle = clamp(time, step + INSTANT, motionDuration(motion) - step - INSTANT);
  return {
    ...feasibleRegion(jet, limits.acceleration, upTo),
    cap: new SpeedCap().at(jet, path.feed[piece], limits, 1),
    speed2: speedAt(time) ** 2,
    acceleration: (speedAt(middle + step) - speedAt(middle - step)) / (2 * step),
  };
}
