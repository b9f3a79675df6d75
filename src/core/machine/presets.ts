/** Plausible machines of five kinds. None describes a particular product. */
import { DEGREE } from '../math/units.ts';
import type { AxisLimits, Machine } from './machine.ts';

const axis = (velocity: number, acceleration: number, jerk: number | null): AxisLimits => ({
  velocity,
  acceleration,
  jerk,
});

const rotary = axis(180 * DEGREE, 1800 * DEGREE, 36000 * DEGREE);

const preset = (name: string, xy: AxisLimits, z: AxisLimits): Machine => ({
  name,
  axes: { X: xy, Y: xy, Z: z, A: rotary, B: rotary, C: rotary },
  period: 0.001,
  chordError: null,
});

export const MACHINE_PRESETS = {
  router: preset('Router', axis(200, 1000, 20000), axis(100, 1000, 20000)),
  'machining-centre': preset('Machining centre', axis(500, 4000, 60000), axis(400, 3000, 50000)),
  laser: preset('Laser', axis(1000, 10000, 400000), axis(50, 1000, 40000)),
  printer: preset('Printer', axis(300, 3000, 150000), axis(15, 200, 10000)),
  'five-axis': {
    ...preset('Five-axis mill', axis(500, 3000, 50000), axis(400, 3000, 50000)),
    kinematics: { type: 'table-ac', pivot: [0, 0, -20], tiltOffset: 0 },
  },
} as const satisfies Record<string, Machine>;

export type MachinePresetId = keyof typeof MACHINE_PRESETS;

export const DEFAULT_MACHINE: Machine = MACHINE_PRESETS.router;
