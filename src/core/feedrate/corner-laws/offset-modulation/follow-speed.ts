/** Turns a speed that is given by place into phases in time. */
import { gaussLegendre } from '../../../math/quadrature.ts';
import { placeOn, quinticBetween, speedOn } from '../../common/quintic-phase.ts';
import { Law, type MotionBuilder } from '../../motion.ts';

const { nodes, weights } = gaussLegendre(5);
/** The relative error allowed in the speed in the middle of a phase. */
const ACCURACY = 1e-6;
const MOST_HALVINGS = 12;

/** Quintics in time from `from` to `to` along a piece, with the speed and acceleration of `speedAt` at their joins. */
export function followSpeed(
  motion: MotionBuilder,
  piece: number,
  [from, to]: readonly [number, number],
  speedAt: (q: number) => number,
  bindingAt: (q: number) => number,
): void {
  const stateAt = (q: number, step: number) => {
    const speed = speedAt(q);
    const slope = (4 * speedAt(q + step) - speedAt(q + 2 * step) - 3 * speed) / (2 * step);
    return { speed, acceleration: speed * slope };
  };
  const write = (start: number, end: number, halvings: number): void => {
    const length = end - start;
    let time = 0;
    nodes.forEach((node, k) => (time += (weights[k] * length) / speedAt(start + node * length)));
    const [entry, exit] = [stateAt(start, 1e-3 * length), stateAt(end, -1e-3 * length)];
    const quintic = quinticBetween(start, length, time, entry, exit);
    const fits = (share: number) => {
      const [q, speed] = [placeOn(quintic, share * time), speedOn(quintic, share * time)];
      return q > start && q < end && Math.abs(speed / speedAt(q) - 1) <= ACCURACY;
    };
    const middle = (start + end) / 2;
    if (fits(0.3) && fits(0.5))
      return motion.add(Law.Polynomial, piece, time, quintic, bindingAt(middle));
    if (halvings === MOST_HALVINGS)
      return motion.add(Law.Polynomial, piece, time, [start, length / time], bindingAt(middle));
    write(start, middle, halvings + 1);
    write(middle, end, halvings + 1);
  };
  if (to > from) write(from, to, 0);
}
