/** The simulated drives, as channels for the plots and as a path to draw. */
import { driveOf, type Limits } from '../../core/machine/machine.ts';
import type { Frame } from '../../core/geometry/path.ts';
import { mapPoint } from '../../core/machine/kinematics.ts';
import { isStable } from '../../core/machine/servo.ts';
import { type ServoBlock, simulateServo } from '../../core/analysis/simulate-servo.ts';
import { TimeSlice } from '../time-slice.ts';
import { axisChannel, type Channel, type Extra } from './channels.ts';
import type { Trace } from './trace.ts';

/** A longer stretch of the simulated path is not drawn. */
const MOST_SETPOINTS = 30_000;

export const drivesOf = (limits: Limits) =>
  Array.from(limits.acceleration, (_, axis) => driveOf(limits, axis));

/** An unstable loop has no error to plot. */
export const possibleExtras = (extras: readonly Extra[], limits: Limits): readonly Extra[] =>
  extras.filter((extra) => extra !== 'servo' || drivesOf(limits).every(isStable));

export function sampleServo(
  { setpoints: { count }, error, pseudoError, contourError }: ServoBlock,
  axisCount: number,
  values: Readonly<Record<Channel, Float32Array>>,
): void {
  values.contourError.set(contourError.subarray(0, count));
  for (let a = 0; a < axisCount; a++) {
    const tracking = values[axisChannel('trackingError', a)];
    const pseudo = values[axisChannel('pseudoError', a)];
    for (let k = 0; k < count; k++) {
      tracking[k] = error[k * axisCount + a];
      pseudo[k] = pseudoError[k * axisCount + a];
    }
  }
}

/**
 * Where the drives put the tool between two stations, in X, Y and Z, with the error
 * magnified. Null if that is too much to draw, or a loop is unstable.
 */
export async function simulatedPathOf(
  { plan, summary }: Trace,
  [from, to]: readonly [from: number, to: number],
  magnification: number,
  frame: Frame,
): Promise<Float64Array | null> {
  const simulation = simulateServo(plan);
  const [first, last] = summary.setpointsCovering('distance', from, to);
  if (!simulation.stable || last - first > MOST_SETPOINTS) return null;
  const end = last < plan.setpointCount ? last : simulation.setpointCount;
  const path = new Float64Array(3 * (end - first));
  const point = new Float64Array(plan.toolpath.program.axes.length);
  const slice = new TimeSlice();
  for (const { setpoints, error } of simulation.blocks(first, end)) {
    for (let k = 0, at = 0; k < setpoints.count; k++) {
      for (let a = 0; a < point.length; a++, at++)
        point[a] = setpoints.position[at] - magnification * error[at];
      if (plan.limits.table && frame === 'workpiece') mapPoint(plan.limits.table, frame, point);
      path.set(point.subarray(0, 3), 3 * (setpoints.first + k - first));
    }
    if (slice.isSpent) await slice.giveWay();
  }
  return path;
}
