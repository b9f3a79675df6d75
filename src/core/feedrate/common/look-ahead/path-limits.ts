/** The limits that a planner working along the path takes from a machine with limits per axis. */
import { D1, type Jet } from '../../../geometry/curves.ts';
import type { Limits } from '../../../machine/machine.ts';
import { bindingCode } from '../../binding.ts';
import type { RampLimits } from './ramp.ts';

const LINEAR_AXES = 3;

export interface PathLimits {
  readonly axes: Limits;
  /** Along the path, on feed moves. */
  readonly tangential: RampLimits;
  /** What a bend may cause at steady speed: κv², and v³·|r‴|. */
  readonly centripetal: number;
  readonly bendJerk: number;
}

export type RampContext = Pick<PathLimits, 'axes' | 'tangential'>;

export const smallestLinear = (limit: Float64Array): number =>
  Math.min(...limit.subarray(0, LINEAR_AXES));

export const tangentialLimits = (acceleration: number, jerk: number): RampLimits => ({
  acceleration,
  jerk,
  accelerationBinding: bindingCode('acceleration'),
  jerkBinding: bindingCode('jerk'),
});

/** A planner's own limits. One that is null or left out is the smallest of X, Y and Z. */
export function pathLimitsOf(
  axes: Limits,
  own: Partial<Record<'acceleration' | 'centripetal' | 'jerk', number | null>> = {},
): PathLimits {
  const smallest = smallestLinear(axes.acceleration);
  return {
    axes,
    tangential: tangentialLimits(
      own.acceleration ?? smallest,
      own.jerk ?? smallestLinear(axes.jerk),
    ),
    centripetal: own.centripetal ?? smallest,
    bendJerk: Infinity,
  };
}

/** The axis, from `first` on, that reaches its limit first along the tangent in `jet`. */
export function tightestAxis(jet: Jet, limit: Float64Array, first = 0): number {
  let tightest = first;
  for (let a = first + 1; a < limit.length; a++) {
    if (Math.abs(jet[D1 + a]) / limit[a] > Math.abs(jet[D1 + tightest]) / limit[tightest]) {
      tightest = a;
    }
  }
  return tightest;
}

/**
 * The ramp limits along the unit tangent in `jet`. A rapid runs at the axes' own limits. On a feed
 * move the tangential limits bound X, Y and Z together, and each rotary axis keeps its own.
 */
export function rampLimitsAlong(jet: Jet, isRapid: boolean, limits: RampContext): RampLimits {
  const { axes, tangential } = limits;
  let turnsRotary = false;
  for (let a = LINEAR_AXES; a < axes.velocity.length; a++) turnsRotary ||= jet[D1 + a] !== 0;
  if (!isRapid && !turnsRotary) return tangential;
  const linearShare = isRapid ? 0 : Math.hypot(jet[D1], jet[D1 + 1], jet[D1 + 2]);
  const along = (kind: 'acceleration' | 'jerk'): [limit: number, binding: number] => {
    const axis = tightestAxis(jet, axes[kind], isRapid ? 0 : LINEAR_AXES);
    const own = axes[kind][axis] / Math.abs(jet[D1 + axis]);
    const shared = tangential[kind] / linearShare;
    return own < shared ? [own, bindingCode(kind, axis)] : [shared, bindingCode(kind)];
  };
  const [acceleration, accelerationBinding] = along('acceleration');
  const [jerk, jerkBinding] = along('jerk');
  return { acceleration, jerk, accelerationBinding, jerkBinding };
}
