import type { MachineQuantity } from '../../core/machine/validate.ts';

/** One line for each of a machine's limits and constants. */
export const MACHINE_HELP: Readonly<Record<MachineQuantity | 'pivot', string>> = {
  velocity: 'The axis’s top speed. Rapids run at it.',
  acceleration: 'How fast velocity may change.',
  jerk: 'How fast acceleration may change.',
  period: 'The time between two setpoints.',
  chordError: 'How far the chord between two setpoints may sag from the path.',
  pivot: 'The point of the C axis that is level with the A axis, with the table at zero.',
  offset: 'How far along Y the A axis passes from the pivot.',
  inertia: 'J, as the motor sees it.',
  damping: 'B, the viscous friction.',
  gain: 'K: amplifier gain (A/V) times torque constant (N·m/A) times transmission (mm/rad).',
  kP: 'Proportional gain, in V/mm.',
  kI: 'Integral gain, in V/(mm·s). With 0 the loop is PD.',
  kD: 'Derivative gain, in V·s/mm.',
};
