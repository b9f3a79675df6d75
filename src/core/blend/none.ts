import { defineBlend } from './blend.ts';

export const none = defineBlend({
  id: 'none',
  name: 'Sharp corners',
  summary: 'Follows the programmed path exactly, corners and all.',
  source: 'Baseline',
  appliesTo: 'Any path',
  promises: ['tolerance'],
  continuity: 'G0',
  options: {},
  takesRotaryMoves: true,
  blend: (programmed) => programmed,
});
