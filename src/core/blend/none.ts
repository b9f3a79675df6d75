/** The baseline of every corner paper: the path as it is programmed. */
import { defineBlend } from './blend.ts';

export const none = defineBlend({
  id: 'none',
  name: 'Sharp corners',
  family: 'unblended',
  summary: 'Follows the programmed path exactly, corners and all.',
  weakness:
    'A corner cannot be turned at speed, so the tool stops at each one or jolts through it. Short moves never reach their feed.',
  source: 'Baseline',
  appliesTo: 'Any path',
  promises: ['tolerance'],
  continuity: 'G0',
  options: {},
  takesRotaryMoves: true,
  blend: (programmed) => programmed,
});
