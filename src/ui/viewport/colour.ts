/** Colours as 0xRRGGBB, and what they stand for along a contender's path. */
import { bindingKind } from '../../core/feedrate/binding.ts';
import { clamp } from '../../core/math/vector.ts';
import type { Colouring, Units } from '../../state/view.ts';
import type { MotionDrawing } from '../../worker/protocol.ts';
import type { Palette } from '../theme/palette.ts';
import { type Unit, unitOf } from '../units.ts';
import { roundUp } from './space/grid.ts';

export type Rgb = number;

export const rgb = (hex: string): Rgb => parseInt(hex.slice(1), 16);

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  let mixed = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const low = (from >> shift) & 255;
    mixed |= Math.round(low + share * (((to >> shift) & 255) - low)) << shift;
  }
  return mixed;
}

export function onRamp(ramp: readonly Rgb[], share: number): Rgb {
  const at = clamp(share || 0, 0, 1) * (ramp.length - 1);
  const stop = Math.min(Math.floor(at), ramp.length - 2);
  return mix(ramp[stop], ramp[stop + 1], at - stop);
}

/** The ends of the ramp, which are round numbers in `unit`. A low end above 0 is logarithmic. */
interface ColourScale {
  readonly low: number;
  readonly high: number;
  readonly unit: Unit;
}

const CURVATURE_DECADES = 3;

/** Rapids and the infinite curvature of a sharp corner would flatten the scale, so they are left out. */
export function colourScale(
  drawing: MotionDrawing,
  colouring: 'speed' | 'curvature',
  units: Units,
): ColourScale {
  const unit = unitOf(colouring === 'speed' ? 'feed' : 'curvature', units);
  const values = drawing[colouring];
  let peak = 0;
  for (let i = 0; i < drawing.count; i++) {
    if (!drawing.rapid[i] && values[i] > peak && values[i] < Infinity) peak = values[i];
  }
  const shown = peak * unit.scale || 1;
  if (colouring === 'curvature') {
    const high = roundUp(shown) / unit.scale;
    return { low: high / 10 ** CURVATURE_DECADES, high, unit };
  }
  const step = 10 ** Math.floor(Math.log10(shown) - 1);
  return { low: 0, high: (Math.ceil(shown / step - 0.1) * step) / unit.scale, unit };
}

/** The colour at a place on the segment that starts at `from`, as a `Pen` wants it. */
export type Shading = (drawing: MotionDrawing, place: number, from: number) => Rgb;

export function shadingOf(
  whole: MotionDrawing,
  colouring: Exclude<Colouring, 'contender' | 'deviation'>,
  units: Units,
  palette: Palette,
): Shading {
  if (colouring === 'binding') {
    const byCode: Rgb[] = [];
    return ({ binding }, _, from) => {
      const code = binding[Math.floor(from) + 1];
      return (byCode[code] ??= rgb(palette.limits[bindingKind(code)]));
    };
  }
  const ramp = palette.ramp.map(rgb);
  const { low, high } = colourScale(whole, colouring, units);
  if (colouring === 'curvature') {
    return ({ curvature }, _, from) =>
      onRamp(ramp, Math.log(curvature[Math.floor(from) + 1] / low) / Math.log(high / low));
  }
  return ({ speed, count }, place) => {
    const i = Math.min(Math.floor(place), count - 2);
    return onRamp(ramp, (speed[i] + (place - i) * (speed[i + 1] - speed[i])) / high);
  };
}
