/** Measuring a plan of one curve, in the curve's own parameter. */
import { motionDuration } from '../../feedrate/motion.ts';
import { parametricSpeed } from '../../geometry/evaluate.ts';
import { exact } from '../../interpolate/exact.ts';
import { largestBelowZero } from '../../math/search.ts';
import type { Plan } from '../../pipeline/plan.ts';

/** Half the interval over which the parameter is differenced, in seconds. */
const INSTANT = 1e-6;

/** The motion along a plan's first piece, whose parameter u runs from 0 to 1. */
export function alongCurve({ sections: [{ path, motion }], period }: Plan) {
  const stepper = exact.open(path, motion, period, {});
  const placeAt = (time: number) => {
    stepper.seek(time);
    return stepper.u / path.span[0];
  };
  const rateAt = (u: number) => {
    const time = largestBelowZero((t) => placeAt(t) - u, 0, motionDuration(motion), 1e-9);
    return (placeAt(time + INSTANT) - placeAt(time - INSTANT)) / (2 * INSTANT);
  };
  return {
    /** du/dt */
    rateAt,
    speedAt: (u: number) => rateAt(u) * path.span[0] * parametricSpeed(path, 0, u * path.span[0]),
    /** Where each of these limits takes over in turn, or NaN from the first that never does. */
    takeovers(bindings: readonly number[]): number[] {
      let phase = 0;
      return bindings.map((binding) => {
        phase = phase < 0 ? phase : motion.binding.indexOf(binding, phase);
        return phase < 0 ? NaN : placeAt(motion.start[phase]);
      });
    },
  };
}
