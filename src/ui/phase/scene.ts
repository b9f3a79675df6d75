/** What the phase plane shows at one step of a method's work, and in which colours. */
import { bindingAxis, bindingKind } from '../../core/feedrate/binding.ts';
import type { AxisName } from '../../core/machine/machine.ts';
import type { PhaseCurve, PhasePoint } from '../../core/method/phase-plane.ts';
import type { PhasePicture } from '../../worker/display/phase-picture.ts';
import { LIMIT_NAMES } from '../names.ts';
import type { Palette } from '../theme/palette.ts';

export interface Ink {
  readonly name: string;
  readonly colour: string;
}

export interface Layer {
  readonly curve: PhaseCurve;
  /** `earlier` is the profile as the step before left it. */
  readonly look: PhaseCurve['role'] | 'earlier';
  /** Left out where the active limit gives the colour. */
  readonly ink?: Ink;
}

export interface Step {
  readonly caption: string;
  /** From back to front. */
  readonly layers: readonly Layer[];
  readonly points: readonly PhasePoint[];
}

const RESULT =
  'The planned motion, coloured by the limit that is active. A straight arc is a steady acceleration along the path.';

/**
 * The ink of each binding code. An axis's acceleration has the axis's colour, as in the feasible
 * region. In a motion that no axis's acceleration holds back, an axis's jerk has it instead.
 */
export function bindingInks({ binding }: PhaseCurve, axes: readonly AxisName[], palette: Palette) {
  const isAccelerating = binding.some((code) => bindingKind(code) === 'acceleration');
  return (code: number): Ink => {
    const kind = bindingKind(code);
    const axis = axes[bindingAxis(code)];
    if (kind === 'none') return { name: 'no limit reached', colour: palette.text };
    return axis && (kind === 'acceleration' ? isAccelerating : kind === 'jerk' && !isAccelerating)
      ? { name: `${axis} ${kind}`, colour: palette.axes[axis] }
      : { name: LIMIT_NAMES[kind], colour: palette.limits[kind] };
  };
}

/** Step `passes.length` is the result. A curve keeps its colour from step to step. */
export function stepOf(
  { passes, result }: Pick<PhasePicture, 'passes' | 'result'>,
  step: number,
  palette: Palette,
): Step {
  const named = passes.flatMap(({ curves }) => curves).filter(({ role }) => role !== 'profile');
  const labels = [...new Set(named.map(({ label }) => label))];
  const layerOf = (curve: PhaseCurve): Layer => {
    if (curve.role === 'profile') {
      const isPlain = curve !== result && curve.binding.every((code) => code === 0);
      const ink = isPlain ? { name: curve.label, colour: palette.text } : undefined;
      return { curve, look: 'profile', ink };
    }
    const colour = palette.contenders[labels.indexOf(curve.label) % palette.contenders.length];
    return { curve, look: curve.role, ink: { name: curve.label, colour } };
  };
  const pass = passes.at(step);
  if (!pass)
    return { caption: RESULT, layers: [layerOf(result)], points: passes.at(-1)?.points ?? [] };

  const own = new Set(pass.curves.map(({ label }) => label));
  const limits = passes
    .slice(0, step)
    .flatMap(({ curves }) =>
      curves.filter(({ role, label }) => role === 'limit' && !own.has(label)),
    );
  const earlier = (passes[step - 1]?.curves ?? [])
    .filter(({ role }) => role === 'profile')
    .map((curve): Layer => ({
      curve,
      look: 'earlier',
      ink: { name: 'step before', colour: palette.rapid },
    }));
  return {
    caption: pass.caption,
    layers: [...limits.map(layerOf), ...earlier, ...pass.curves.map(layerOf)],
    points: pass.points,
  };
}
