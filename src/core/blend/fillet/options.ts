/** The options that fillets have in common. */

export const SETBACK_OPTION = {
  type: 'number',
  label: 'Setback',
  help: 'How far from the vertex the fillet starts, where the tolerance and the moves allow it. By default, as far as they do.',
  default: null,
  min: 0.001,
  max: 1000,
  unit: 'mm',
} as const;

export const CHORD_ARCS_OPTION = {
  type: 'switch',
  label: 'Cut arcs into chords',
  help: 'Blends arcs as chords, within the tolerance in total, in place of stopping at them.',
  default: false,
} as const;
