/**
 * Equations 2 to 5 of Farouki, "Accurate real-time CNC curve interpolators based upon Richardson
 * extrapolation", 2021.
 */
import { recursiveInterpolator } from './recursive.ts';
import { stepBySeries, truncatedAt } from './series.ts';

export const taylor = recursiveInterpolator(
  {
    id: 'taylor',
    name: 'Taylor',
    family: 'series',
    summary: 'Advances a curve’s parameter by its Taylor series, with closed-form coefficients.',
    weakness:
      'Its error is never corrected, so the tool drifts along the path and makes it up in one step at the next stop. The series diverges near a cusp.',
    source:
      'Farouki, “Accurate real-time CNC curve interpolators based upon Richardson extrapolation”, 2021',
    departures:
      'The feed is held at the plan’s mean over each period. Where the series diverges, as at a cusp, the step is taken by arc length and counted.',
    options: {
      order: {
        type: 'number',
        label: 'Order',
        help: 'Terms of the series. The feed error falls with this power of the step.',
        default: 2,
        min: 1,
        max: 3,
        integer: true,
      },
    },
  },
  ({ order }) => stepBySeries(truncatedAt(order)),
);
