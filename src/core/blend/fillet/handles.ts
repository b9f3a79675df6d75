/** Dragging a fillet's points. Each trial runs the method's own `fit`, so no method needs an inverse. */
import type { Limits } from '../../machine/machine.ts';
import { clamp, distance, dot, normalize, scale, subtract } from '../../math/vector.ts';
import type { Vector } from '../../math/vector.ts';
import type { Handle, HandleDrag } from '../../method/method.ts';
import type { NumberOption, OptionSpecs, OptionValues } from '../../method/options.ts';
import { Corner } from './corner.ts';
import { Fillet, type Slider } from './fillet.ts';

export type Fit = (
  corner: Corner,
  options: OptionValues,
  fillet: Fillet,
  limits: Limits,
) => string | undefined;
type Grip = Handle['grip'];

/** The step in an option by which its point's velocity is found, as a share of its value. */
const NUDGE = 1e-4;
/** No drag multiplies the tolerance by more than 4 to this power. */
const MOST_GROWTHS = 12;

/** One slider of one corner, at any value of its option. */
class Track {
  readonly start: Slider;
  private readonly fit: Fit;
  private readonly grip: Grip;
  private readonly index: number;
  private readonly spec: NumberOption;

  constructor(fit: Fit, specs: OptionSpecs, grip: Grip, index: number, start: Slider) {
    this.fit = fit;
    this.grip = grip;
    this.index = index;
    this.spec = specs[start.option] as NumberOption;
    const holds = Object.entries(start.holds).map(([name, value]) => {
      const spec = specs[name];
      return [name, spec.type === 'number' ? clamp(Number(value), spec.min, spec.max) : value];
    });
    this.start = { ...start, holds: Object.fromEntries(holds) };
  }

  optionsAt(value: number): OptionValues {
    const { start, spec } = this;
    return { ...start.holds, [start.option]: clamp(value, spec.min, spec.max) };
  }

  /** The slider under whatever tolerance that value needs, if there is a fillet at all. */
  at(value: number): Slider | undefined {
    const fillet = this.filletAt(value, this.ampleTolerance(value));
    const slider = fillet?.sliders[this.index];
    return slider?.option === this.start.option ? slider : undefined;
  }

  /** How fast the point moves with the value, taken on a side where it is free to move. */
  velocityAt({ value, point }: Slider): Vector | undefined {
    const nudge = NUDGE * Math.max(Math.abs(value), this.spec.min < 0 ? this.grip.tolerance : 0);
    for (const step of [-nudge, nudge]) {
      const moved = this.at(value + step);
      if (moved && Math.abs(moved.value - value) > nudge / 2) {
        const velocity = scale(subtract(moved.point, point), 1 / (moved.value - value));
        if (dot(velocity, velocity) > 0) return velocity;
      }
    }
    return undefined;
  }

  /** The least tolerance that lets the value stand, rounded up to three figures if it must grow. */
  toleranceFor(value: number): number {
    let high = this.ampleTolerance(value);
    if (high === this.grip.tolerance) return high;
    for (let low = high / 4; high > 1.0001 * low;) {
      const middle = Math.sqrt(low * high);
      if (this.filletAt(value, middle)?.isOversized) low = middle;
      else high = middle;
    }
    const lastFigure = 10 ** (Math.floor(Math.log10(high)) - 2);
    return Number((Math.ceil(high / lastFigure) * lastFigure).toPrecision(3));
  }

  private ampleTolerance(value: number): number {
    let { tolerance } = this.grip;
    for (let k = 0; k < MOST_GROWTHS && this.filletAt(value, tolerance)?.isOversized; k++) {
      tolerance *= 4;
    }
    return tolerance;
  }

  private filletAt(value: number, tolerance: number): Fillet | undefined {
    return filletOf(this.fit, this.grip, this.optionsAt(value), tolerance);
  }
}

function filletOf(fit: Fit, grip: Grip, options: OptionValues, tolerance: number) {
  const corner = new Corner(grip.path).load(grip.junction);
  corner.tolerance += tolerance - grip.tolerance;
  const fillet = new Fillet(grip.path.axisCount, []);
  return fit(corner, { ...grip.options, ...options }, fillet, grip.limits) ? undefined : fillet;
}

/** The handles of a fillet's sliders. A point that cannot move either way gets none. */
export function handlesAt(
  fit: Fit,
  specs: OptionSpecs,
  sliders: readonly Slider[],
  grip: Grip,
): Handle[] {
  // The sliders of one option share their trial fillets.
  const trials = new Map<string, Fillet | string>();
  const fitOnce: Fit = (corner, options, fillet, limits) => {
    const key = JSON.stringify([options, corner.tolerance]);
    const known = trials.get(key);
    if (known === undefined) {
      const refusal = fit(corner, options, fillet, limits);
      trials.set(key, refusal ?? fillet);
      return refusal;
    }
    if (typeof known === 'string') return known;
    fillet.isOversized = known.isOversized;
    fillet.sliders.push(...known.sliders);
    return undefined;
  };
  return sliders.flatMap((slider, index) => {
    const velocity = new Track(fitOnce, specs, grip, index, slider).velocityAt(slider);
    if (!velocity) return [];
    const { option, value, point } = slider;
    return { id: String(index), option, value, point, direction: normalize(velocity), grip };
  });
}

/** Gauss–Newton on the option's value, with steps halved until the point comes nearer. */
export function dragHandle(
  fit: Fit,
  specs: OptionSpecs,
  { id, grip, point }: Handle,
  pointer: Vector,
): HandleDrag {
  const index = Number(id);
  let best = filletOf(fit, grip, {}, grip.tolerance)?.sliders[index];
  if (!best || !pointer.every(Number.isFinite)) {
    return { options: {}, tolerance: grip.tolerance, point };
  }
  const place = point.map((rotary, a) => pointer[a] ?? rotary);
  const track = new Track(fit, specs, grip, index, best);
  for (let iteration = 0; iteration < 30; iteration++) {
    const from: Slider = best;
    const velocity = track.velocityAt(from);
    if (!velocity) break;
    let step = dot(subtract(place, from.point), velocity) / dot(velocity, velocity);
    const negligible = 1e-8 * (Math.abs(from.value) + grip.tolerance);
    for (let k = 0; k < 10 && best === from && Math.abs(step) > negligible; k++, step /= 2) {
      const next = track.at(from.value + step);
      if (next && distance(next.point, place) < distance(from.point, place)) best = next;
    }
    if (Math.abs(best.value - from.value) <= negligible) break;
  }
  // Where the moves ran out of room, the other options may have given way too.
  const landed = new Track(fit, specs, grip, index, best);
  return {
    options: landed.optionsAt(best.value),
    tolerance: landed.toleranceFor(best.value),
    point: best.point,
  };
}
