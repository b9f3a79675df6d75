/** What the screen shows of an interpolator's single steps. */
import type { Frame } from '../../core/geometry/path.ts';
import type { SetpointBlock } from '../../core/interpolate/setpoints.ts';
import { mapPoint } from '../../core/machine/kinematics.ts';
import { type Plan, setpointsOf } from '../../core/pipeline/plan.ts';
import type { StepMeter } from '../../core/analysis/step-meter.ts';
import type { Channel } from './channels.ts';
import type { Trace } from './trace.ts';

/** The session answers nothing else while it measures steps, so a long program gives only its opening. */
export const MEASURED_SETPOINTS = 30_000;
const MOST_DOTS = 20_000;

export function sampleSteps(
  meter: StepMeter,
  plan: Plan,
  block: SetpointBlock,
  { fluctuation, chordError }: Readonly<Record<Channel, Float32Array>>,
): void {
  meter.measure(plan, block);
  for (let k = 0; k < block.count; k++) {
    fluctuation[k] = meter.fluctuation[k] || 0;
    chordError[k] = meter.chordError[k];
  }
}

/** X, Y and Z of the setpoints between pairs of stations. Null if there are too many to draw. */
export function setpointsWithin(
  { plan, summary }: Trace,
  ranges: readonly (readonly [from: number, to: number])[],
  frame: Frame,
): Float64Array | null {
  const spans = ranges.map(([from, to]) => summary.setpointsCovering('distance', from, to));
  const total = spans.reduce((sum, [first, end]) => sum + end - first, 0);
  if (total > MOST_DOTS) return null;
  const { table, start } = plan.toolpath;
  const points = new Float64Array(3 * total);
  let filled = 0;
  for (const [first, end] of spans) {
    for (const { position, count } of setpointsOf(plan, first, end)) {
      for (let at = 0; at < count * start.length; at += start.length, filled += 3) {
        if (table && frame === 'workpiece') mapPoint(table, frame, position, at);
        points.set(position.subarray(at, at + 3), filled);
      }
    }
  }
  return points.subarray(0, filled);
}
