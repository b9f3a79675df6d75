import { expect, it } from 'vitest';
import { planOf } from '../../../testing/run.ts';
import { pointAt } from '../../geometry/evaluate.ts';
import { nurbsGcode } from './curves.ts';
import { STAR } from './star-curve.ts';

it('writes the star within a micrometre of its formula', () => {
  const { path } = planOf(nurbsGcode(STAR, 150), { feedrate: 'constant' }).sections[0];
  let worst = 0;
  for (let k = 0; k < 8 * path.count; k++) {
    const [x, y] = pointAt(path, k >> 3, (k % 8) / 8);
    const angle = (2 * Math.PI * k) / (8 * path.count);
    const radius = 15 + 5 * Math.cos(5 * angle);
    worst = Math.max(
      worst,
      Math.hypot(x + radius * Math.sin(angle), y + 20 - radius * Math.cos(angle)),
    );
  }
  expect(worst).toBeLessThan(1e-3);
});
