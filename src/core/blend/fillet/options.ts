/** The size option that most fillets have. */

export const SETBACK_OPTION = {
  type: 'number',
  label: 'Setback',
  help: 'How far from the vertex the fillet starts, where the tolerance and the moves allow it. By default, as far as they do.',
  default: null,
  min: 0.001,
  max: 1000,
  unit: 'mm',
} as const;
