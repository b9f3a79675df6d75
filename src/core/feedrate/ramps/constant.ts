/** The baseline with no dynamics: length over feed. */
import { addSteadyPiece } from '../common/steady-piece.ts';
import { defineFeedrate } from '../feedrate.ts';
import { MotionBuilder } from '../motion.ts';

export const constant = defineFeedrate({
  id: 'constant',
  name: 'Constant feed',
  family: 'profile',
  summary: 'Runs at the programmed feed and changes speed at once, as if the machine had no mass.',
  weakness:
    'No machine can follow it: every start, stop and corner asks for unbounded acceleration. It gives the time that a CAM estimate would.',
  source: 'Baseline',
  appliesTo: 'Any path',
  promises: ['feed'],
  continuity: 'position',
  options: {},
  plan(path, { limits }) {
    const motion = new MotionBuilder();
    for (let i = 0; i < path.count; i++) addSteadyPiece(motion, path, i, limits);
    return motion.finish('arc-length');
  },
});
