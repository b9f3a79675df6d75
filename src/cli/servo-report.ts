/** The peaks of a servo simulation, as JSON and as a summary. Rotary axes are in degrees. */
import type { AxisName } from '../core/machine/machine.ts';
import { axisScale } from '../core/machine/validate.ts';
import type { ServoSimulation } from '../core/analysis/simulate-servo.ts';
import { lengthUnit } from './plan-report.ts';
import { figure, fixed, table } from './table.ts';

export function servoJson(simulation: ServoSimulation, axes: readonly AxisName[]) {
  if (!simulation.stable) return simulation;
  const { trackingError, contourError, contourTime } = simulation.peaks();
  return {
    stable: true as const,
    trackingError: trackingError.map((error, a) => error / axisScale(axes[a])),
    contourErrorMm: contourError,
    contourTimeS: contourTime,
  };
}

export function servoSummary(
  servo: ReturnType<typeof servoJson>,
  axes: readonly AxisName[],
): string {
  if (!servo.stable) return `\n  Not simulated: ${servo.reason}.\n`;
  const rounded = (error: number) => figure(Number(error.toFixed(6)));
  const tracking = axes.map(
    (axis, a) => `${axis} ${rounded(servo.trackingError[a])} ${lengthUnit(axis)}`,
  );
  const when = fixed(servo.contourTimeS, 3);
  return `\n${table([
    ['Peak tracking error', tracking.join(', ')],
    ['Peak contour error', `${rounded(servo.contourErrorMm)} mm, at ${when} s`],
  ])}`;
}
