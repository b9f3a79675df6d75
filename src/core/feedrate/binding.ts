/** Which limit holds the motion back, packed into one byte. */
import { MAX_AXES } from '../geometry/curves.ts';

export const BINDING_KINDS = [
  'none',
  'feed',
  'velocity',
  'acceleration',
  'jerk',
  'chord-error',
  'tracking-error',
] as const;
export type BindingKind = (typeof BINDING_KINDS)[number];

const SLOTS = MAX_AXES + 1;

/** Leave the axis out for a limit along the path. The codes of a kind's axes are consecutive. */
export const bindingCode = (kind: BindingKind, axis = -1): number =>
  BINDING_KINDS.indexOf(kind) * SLOTS + axis + 1;

export const bindingKind = (code: number): BindingKind => BINDING_KINDS[Math.floor(code / SLOTS)];

/** An index into the program's axes, or −1 for a limit along the path. */
export const bindingAxis = (code: number): number => (code % SLOTS) - 1;
