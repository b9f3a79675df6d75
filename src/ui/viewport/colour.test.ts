import { expect, it } from 'vitest';
import { bindingCode } from '../../core/feedrate/binding.ts';
import { PALETTES } from '../theme/palette.ts';
import { colourScale, mix, rgb, shadingOf } from './colour.ts';

const units = { length: 'mm', feedTime: 'min' };
const palette = PALETTES.light;
const drawing = {
  count: 5,
  speed: [0, 50, 100.001, 20, 900],
  curvature: [0, 0, 1.5, Infinity, 0],
  binding: [0, bindingCode('jerk', 1), bindingCode('feed'), 0, 0],
  rapid: [0, 0, 0, 0, 1],
};

it('mixes each channel apart', () => {
  expect(mix(0x00ff10, 0xff0030, 0.5)).toBe(0x808020);
});

it('ends a scale on a round number, leaving out rapids and sharp corners', () => {
  expect(colourScale(drawing, 'speed', units)).toMatchObject({ low: 0, high: 100 });
  expect(colourScale(drawing, 'curvature', units)).toMatchObject({ low: 0.002, high: 2 });
  expect(colourScale(drawing, 'curvature', { ...units, length: 'in' }).high * 25.4).toBeCloseTo(50);
});

it('shades by speed, curvature and binding limit', () => {
  const at = (colouring, place) =>
    shadingOf(drawing, colouring, units, palette)(drawing, place, Math.floor(place));
  expect([0, 0.5, 1, 2].map((place) => at('speed', place))).toEqual(
    [0, 1, 2, 4].map((stop) => rgb(palette.ramp[stop])),
  );
  expect([at('curvature', 0), at('curvature', 2)]).toEqual([
    rgb(palette.ramp[0]),
    rgb(palette.ramp[4]),
  ]);
  expect([at('binding', 0), at('binding', 1)]).toEqual([
    rgb(palette.limits.jerk),
    rgb(palette.limits.feed),
  ]);
});
