import { createJet, D1 } from '../../geometry/curves.ts';
import { endJet } from '../../geometry/junction.ts';
import { bindingCode } from '../binding.ts';
import { defineFeedrate } from '../feedrate.ts';
import { tightestAxis } from '../common/look-ahead/path-limits.ts';
import { MotionBuilder } from '../motion.ts';

const jet = createJet();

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
    for (let i = 0; i < path.count; i++) {
      let speed = path.feed[i];
      let binding = bindingCode('feed');
      if (speed === Infinity) {
        endJet(path, i, 0, jet);
        const axis = tightestAxis(jet, limits.velocity);
        speed = limits.velocity[axis] / Math.abs(jet[D1 + axis]);
        binding = bindingCode('velocity', axis);
      }
      motion.addConstantJerk(i, path.length[i] / speed, 0, speed, 0, 0, binding);
    }
    return motion.finish('arc-length');
  },
});
